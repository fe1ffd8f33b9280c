package io.github.ldsmodbus.examples.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the recipes from the manual, so that what is tested is what a reader copies. */
final class Page {

    private static final Path DOCS = Path.of("../../docs");

    private Page() {}

    /** The first code block in that language under that heading. */
    static String block(String heading, String language) throws IOException {
        return blocks(heading, language).get(0);
    }

    static List<String> blocks(String heading, String language) throws IOException {
        String page = (Files.readString(DOCS.resolve("recipes.md")) + Files.readString(DOCS.resolve("paging.md")))
                .replace("\r\n", "\n");
        String title = "\n## " + heading + "\n";
        assertThat(page).contains(title);
        String section = page.substring(page.indexOf(title) + title.length()).split("\n## ", 2)[0];
        List<String> blocks = Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(section)
                .results()
                .map(block -> block.group(1))
                .toList();
        assertThat(blocks).as("%s blocks under '%s'", language, heading).isNotEmpty();
        return blocks;
    }
}
