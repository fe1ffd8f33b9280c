package io.github.ldsmodbus.internal.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Reads one YAML document from the parser's events, within fixed limits. */
public final class YamlReader {
    private static final int MAX_DEPTH = 8;
    /** How many nodes the aliases of one file may stand for. */
    private static final int MAX_ALIASED = 500_000;

    private record Anchored(Yaml node, long size) {}

    private final String file;
    private final Faults faults;
    private final String noun;
    private final @Nullable Placeholders placeholders;
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long nodes;
    private long aliased;

    private YamlReader(String text, String file, Faults faults, @Nullable Placeholders placeholders) {
        this.noun = faults.kind().noun;
        this.placeholders = placeholders;
        this.file = file;
        this.faults = faults;
        // With a smaller buffer the parser takes quadratic time over a long line.
        LoadSettings settings = LoadSettings.builder()
                .setBufferSize(text.length() + 2)
                .setCodePointLimit(Integer.MAX_VALUE)
                .build();
        this.events = new ParserImpl(settings, new StreamReader(settings, text));
    }

    public static Yaml read(String text, String file, Faults faults) {
        return parse(text, file, faults, null);
    }

    /** Reads a file whose scalars may hold placeholders, quoted or not. {@code resolver} throws for an unknown one. */
    public static Yaml read(String text, String file, Faults faults, UnaryOperator<String> resolver) {
        return parse(Placeholders.mask(text), file, faults, new Placeholders(resolver, faults));
    }

    private static Yaml parse(String text, String file, Faults faults, @Nullable Placeholders placeholders) {
        int before = faults.count();
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            if (isTabIndented(lines.get(i))) {
                faults.add(new Yaml.Place(file, i + 1), "a tab indents this line. YAML indents with spaces only.");
            }
            if (lines.get(i).startsWith("```")) {
                throw faults.fatal(
                        new Yaml.Place(file, i + 1),
                        "a Markdown fence was copied with the " + faults.kind().noun
                                + ". Remove the lines of backticks.");
            }
        }
        boolean tabs = faults.count() > before;
        String spaced = text.replace("\t", "  ");
        try {
            return new YamlReader(spaced, file, faults, placeholders).document();
        } catch (MarkedYamlEngineException e) {
            if (tabs) {
                faults.check();
            }
            int line = e.getProblemMark().map(Mark::getLine).orElse(-1) + 1;
            String begun = e.getContextMark()
                    .map(mark -> " (" + e.getContext() + " from line " + (mark.getLine() + 1) + ")")
                    .orElse("");
            throw faults.fatal(
                    new Yaml.Place(file, line),
                    "this is not YAML: " + e.getProblem().replaceFirst("\\. \\(Do not use.*", "") + begun
                            + ". Check the indentation, the brackets and the space after each colon; quote a value that starts with % or another sign.");
        } catch (ReaderException e) {
            throw faults.fatal(
                    FileText.placeOf(file, spaced, spaced.indexOf(e.getCodePoint())),
                    String.format(
                            "the control character U+%04X cannot be in a %s. Check that this is a text file in UTF-8.",
                            e.getCodePoint(), faults.kind().noun));
        } catch (YamlEngineException e) {
            throw faults.fatal(new Yaml.Place(file, 0), "this is not YAML: " + e.getMessage());
        }
    }

    private static boolean isTabIndented(String line) {
        String content = line.stripLeading();
        return !content.isEmpty()
                && !content.startsWith("#")
                && line.lastIndexOf('\t', line.length() - content.length() - 1) >= 0;
    }

    private Yaml document() {
        Yaml root = null;
        while (events.hasNext()) {
            if (events.next().getEventId() == Event.ID.DocumentStart) {
                Yaml node = node(events.next(), 0);
                if (node instanceof Yaml.Scalar scalar && scalar.text().isEmpty()) {
                    continue;
                }
                if (root != null) {
                    throw faults.fatal(node.place(), "a second document starts here. Keep one " + noun + " to a file.");
                }
                root = node;
            }
        }
        if (root == null) {
            throw faults.fatal(
                    new Yaml.Place(file, 0), "the file is empty. A " + noun + " needs " + faults.kind().needs + ".");
        }
        return root;
    }

    private Yaml node(Event event, int depth) {
        Yaml.Place place =
                new Yaml.Place(file, event.getStartMark().map(Mark::getLine).orElse(-1) + 1);
        if (depth > MAX_DEPTH) {
            throw faults.fatal(place, "a " + noun + " may nest " + MAX_DEPTH + " levels deep at most.");
        }
        if (event instanceof AliasEvent alias) {
            return resolve(alias.getAlias().getValue(), place);
        }
        Optional<String> tag =
                event instanceof ScalarEvent scalar ? scalar.getTag() : ((CollectionStartEvent) event).getTag();
        if (tag.isPresent() && !tag.get().matches("tag:yaml.org,2002:(str|int|float|bool|map|seq)")) {
            faults.add(place, "a " + noun + " is plain data. Remove the tag " + Choices.quote(tag.get()) + ".");
        }
        long before = nodes++;
        Yaml node = event instanceof ScalarEvent scalar
                ? scalar(scalar.getValue(), place)
                : collection(event, place, depth);
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, nodes - before)));
        return node;
    }

    private Yaml scalar(String text, Yaml.Place place) {
        return new Yaml.Scalar(place, (placeholders == null ? text : placeholders.resolve(text, place)).strip());
    }

    private Yaml resolve(String name, Yaml.Place place) {
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            throw faults.fatal(place, "the alias " + Choices.quote(name) + " has no anchor before it.");
        }
        nodes += anchored.size();
        aliased += anchored.size();
        if (aliased > MAX_ALIASED) {
            throw faults.fatal(
                    place, "the aliases of a " + noun + " may stand for " + MAX_ALIASED + " values at most.");
        }
        return anchored.node();
    }

    private Yaml collection(Event start, Yaml.Place place, int depth) {
        List<Yaml> items = new ArrayList<>();
        for (Event event = events.next(); event instanceof NodeEvent; event = events.next()) {
            items.add(node(event, depth + 1));
        }
        if (start.getEventId() == Event.ID.SequenceStart) {
            return new Yaml.Sequence(place, items);
        }
        List<Yaml.Pair> pairs = new ArrayList<>();
        for (int i = 0; i < items.size(); i += 2) {
            if (items.get(i) instanceof Yaml.Scalar key) {
                pairs.add(new Yaml.Pair(key, items.get(i + 1)));
            } else {
                faults.add(items.get(i).place(), "a key must be a plain word. Check the brackets.");
            }
        }
        return new Yaml.Mapping(place, pairs.stream().anyMatch(YamlReader::isMerge) ? merged(pairs, place) : pairs);
    }

    private static boolean isMerge(Yaml.Pair pair) {
        return pair.key().text().equals("<<");
    }

    /** YAML's merge key: a mapping's own keys win, and then those of the first mapping that it merges. */
    private List<Yaml.Pair> merged(List<Yaml.Pair> pairs, Yaml.Place place) {
        List<Yaml.Pair> all = new ArrayList<>(pairs);
        all.removeIf(YamlReader::isMerge);
        Set<String> keys = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        all.forEach(pair -> keys.add(pair.key().text()));
        List<Yaml> sources = pairs.stream()
                .filter(YamlReader::isMerge)
                .flatMap(pair -> Yaml.itemsOf(pair.value()).stream())
                .toList();
        for (Yaml source : sources) {
            if (source instanceof Yaml.Mapping mapping) {
                List<Yaml.Pair> added = mapping.pairs().stream()
                        .filter(pair -> !keys.contains(pair.key().text()))
                        .toList();
                added.forEach(pair -> keys.add(pair.key().text()));
                all.addAll(added);
            } else {
                faults.add(place, "'<<' takes the keys of a mapping that has an anchor, as in '<<: *usual'.");
            }
        }
        return all;
    }
}
