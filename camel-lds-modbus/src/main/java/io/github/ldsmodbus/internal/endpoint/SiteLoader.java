package io.github.ldsmodbus.internal.endpoint;

import io.github.ldsmodbus.internal.option.OptionValues;
import io.github.ldsmodbus.internal.profile.Profiles;
import java.io.File;
import org.apache.camel.Endpoint;
import org.jspecify.annotations.Nullable;

/** Loads the site of one endpoint, as often as it is asked to. */
public final class SiteLoader {
    private static final String SCHEME = "site:";

    /** Equal for all endpoints on one site, however they spell its path. */
    public final String key;

    final Endpoint endpoint;
    final String location;

    private final OptionValues values;
    private final Profiles.Opener opener;
    private @Nullable SiteOptions last;

    public SiteLoader(Endpoint endpoint, String port, OptionValues values, Profiles.Opener opener) {
        SiteOptions.check(values);
        this.endpoint = endpoint;
        this.location = port.substring(SCHEME.length());
        this.values = values;
        this.opener = opener;
        // Links are not followed: Kubernetes changes a file by moving one.
        this.key = location.startsWith("file:")
                ? new File(location.substring("file:".length()))
                        .getAbsoluteFile()
                        .toURI()
                        .normalize()
                        .toString()
                : location.replaceFirst("^classpath:/", "classpath:").replaceFirst("(?i)^demo$", "demo");
    }

    public static boolean isSite(@Nullable String port) {
        return port != null && port.regionMatches(true, 0, SCHEME, 0, SCHEME.length());
    }

    /** The files as they are from now on. */
    SiteFiles newFiles() {
        return new SiteFiles(opener, endpoint.getCamelContext()::resolvePropertyPlaceholders);
    }

    /** The last version that had no fault, if any. */
    synchronized @Nullable SiteOptions last() {
        return last;
    }

    /** Throws with every fault found. A large site takes seconds to parse, so that is done only if it has changed. */
    synchronized SiteOptions load(SiteFiles files) {
        if (last == null || !files.agreesWith(last.files())) {
            last = SiteOptions.parse(key, location, values, files);
        }
        return last;
    }
}
