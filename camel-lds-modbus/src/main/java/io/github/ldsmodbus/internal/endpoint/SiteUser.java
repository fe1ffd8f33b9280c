package io.github.ldsmodbus.internal.endpoint;

import org.jspecify.annotations.Nullable;

/** A started consumer or producer on a site, which a reload takes to another version of it. */
public interface SiteUser {
    /**
     * The steps to another version. All users take each step before any takes the next, since a line can be opened with new
     * settings only when all have let go of it.
     *
     * @param release lets go of what that version lacks
     * @param acquire takes what it adds, and may fail; another move can then start from wherever this one got to
     * @param commit puts it to work
     */
    record Move(Runnable release, Runnable acquire, Runnable commit) {
        public static final Move NONE = new Move(() -> {}, () -> {}, () -> {});
    }

    /** Changes nothing yet. Throws {@link IllegalArgumentException} if it cannot run on that version. */
    Move moveTo(SiteOptions site);

    /** What it does in place of a move that it cannot make. Null if the reload must be refused for its sake. */
    default @Nullable Move giveUp() {
        return null;
    }
}
