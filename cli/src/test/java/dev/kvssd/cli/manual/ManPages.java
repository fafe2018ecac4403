package dev.kvssd.cli.manual;

import static java.util.stream.Collectors.joining;

import dev.kvssd.cli.dispatch.CommandTable;
import dev.kvssd.cli.dispatch.ExitCode;
import dev.kvssd.cli.dispatch.Manual;
import dev.kvssd.cli.dispatch.Manual.Argument;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Writes a roff page for each command, for each group of commands, and for kvssd itself. */
final class ManPages {
  private static final List<String> INTRODUCTION =
      List.of(
          "An image is a sparse file that holds a whole key-value SSD: NAND pages and their spare"
              + " areas, a flash translation layer, and an LSM or hash store. Its clock is"
              + " modelled, so the same commands give the same counters and the same device time."
              + " `kvssd demo` gives a tour.",
          "Results go to standard output; notes, progress and errors to standard error. Colour,"
              + " progress bars and escaping of control characters appear only on a terminal."
              + " Arguments are data: `@name` names no file, `-5` is a value, and `--` ends the"
              + " options. A command that exits 0 is on the host's disk, unless it was given"
              + " `--no-sync`.");

  private final CommandTable commands;
  private final StringBuilder roff = new StringBuilder();

  private ManPages(CommandTable commands) {
    this.commands = commands;
  }

  /** The text of each page, by its file's name. */
  static Map<String, String> of(CommandTable commands) {
    Map<String, String> pages = new TreeMap<>();
    pages.put("kvssd.1", new ManPages(commands).overview());
    for (String name : commands.names()) {
      pages.put(title(name) + ".1", new ManPages(commands).command(Manual.of(commands, name)));
    }
    for (String word : commands.firstWords()) {
      if (!commands.group(word).isEmpty()) {
        pages.put(title(word) + ".1", new ManPages(commands).group(word));
      }
    }
    return pages;
  }

  private String overview() {
    start("kvssd", "a key-value SSD in one file", "kvssd COMMAND [SUBCOMMAND] IMAGE [ARGUMENT]...");
    paragraphs(INTRODUCTION);
    line(".SH COMMANDS");
    for (CommandTable.Section section : commands.sections()) {
      line(".SS " + section.title());
      summaries(section.names());
    }
    line(".SH ENVIRONMENT");
    item("`NO_COLOR`", "If set and not empty, nothing is coloured.");
    item("`JAVA_HOME`", "The Java to use, 17 or newer. By default, the one on the PATH.");
    item("`KVSSD_JAVA_OPTS`", "More options for the JVM, such as `-Xmx256m`.");
    item("`KVSSD_PLUGINS`", "Jars with policies of your own, separated by colons.");
    item("`TMPDIR`", "Where temporary files and images go. By default, `/tmp`.");
    line(".SH EXIT STATUS");
    for (ExitCode code : ExitCode.values()) {
      item("`" + code.number() + "`", code.meaning());
    }
    return roff.toString();
  }

  private String group(String word) {
    start(title(word), "the " + word + " commands", "kvssd " + word + " SUBCOMMAND IMAGE ...");
    line(".SH COMMANDS");
    summaries(commands.group(word));
    return finish();
  }

  private String command(Manual manual) {
    String summary = manual.summary().replaceFirst("\\.$", "");
    start(
        title(manual.name()),
        summary.substring(0, 1).toLowerCase(Locale.ROOT) + summary.substring(1),
        manual.synopsis(false));
    paragraphs(manual.paragraphs().isEmpty() ? List.of(manual.summary()) : manual.paragraphs());
    arguments("ARGUMENTS", manual.parameters());
    arguments("OPTIONS", manual.options());
    line(".SH EXAMPLES\n.nf");
    manual.examples().forEach(example -> line(escape(example)));
    line(".fi\n.SH EXIT STATUS");
    manual.exitCodes().forEach((code, meaning) -> item("`" + code + "`", meaning));
    return finish();
  }

  private void start(String title, String summary, String synopsis) {
    line(".\\\" Generated from the command definitions by GeneratedFilesTest. Do not edit.");
    line(".TH " + title.toUpperCase(Locale.ROOT) + " 1 \"\" kvssd \"kvssd manual\"\n.nh\n.ad l");
    line(".SH NAME\n" + escape(title) + " \\- " + escape(summary));
    line(".SH SYNOPSIS\n" + escape(synopsis).replaceAll("[A-Z]{2,}", "\\\\fI$0\\\\fR"));
  }

  private String finish() {
    line(".SH SEE ALSO\n\\fBkvssd\\fR(1)");
    return roff.toString();
  }

  private void paragraphs(List<String> paragraphs) {
    line(".SH DESCRIPTION");
    line(paragraphs.stream().map(ManPages::prose).collect(joining("\n.PP\n")));
  }

  private void summaries(List<String> names) {
    names.forEach(name -> item("`" + title(name) + "`(1)", Manual.of(commands, name).summary()));
  }

  private void arguments(String heading, List<Argument> arguments) {
    if (!arguments.isEmpty()) {
      line(".SH " + heading);
      arguments.forEach(argument -> item("`" + argument.term() + "`", argument.description()));
    }
  }

  private void item(String term, String description) {
    line(".TP\n" + prose(term) + "\n" + prose(description));
  }

  private void line(String text) {
    roff.append(text).append('\n');
  }

  private static String title(String command) {
    return "kvssd-" + command.replace(' ', '-');
  }

  private static String prose(String text) {
    return escape(text.strip().replaceAll("\\s+", " ")).replaceAll("`([^`]*)`", "\\\\fB$1\\\\fR");
  }

  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder(text.startsWith(".") ? "\\&" : "");
    for (int c : text.codePoints().toArray()) {
      switch (c) {
        case '\\' -> escaped.append("\\e");
        case '-' -> escaped.append("\\-");
        case '\'' -> escaped.append("\\(aq");
        default -> escaped.append(c < 0x80 ? Character.toString(c) : "\\[u%04X]".formatted(c));
      }
    }
    return escaped.toString();
  }
}
