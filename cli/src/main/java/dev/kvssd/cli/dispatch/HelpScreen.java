package dev.kvssd.cli.dispatch;

import dev.kvssd.cli.dispatch.Manual.Argument;
import dev.kvssd.cli.output.Output;
import dev.kvssd.cli.output.Style;
import dev.kvssd.cli.output.Text;
import java.util.List;

/** Prints help in 80 columns. Inside mount it shows commands as they are typed there. */
public final class HelpScreen {
  private static final int COLUMNS = 80;
  private static final int COMMAND_COLUMNS = 18;
  private static final int OPTION_COLUMNS = 27;
  private static final int CODE_COLUMNS = 5;

  private final Context context;
  private final Output out;

  public HelpScreen(Context context) {
    this.context = context;
    this.out = context.out();
  }

  public void printOverview() {
    if (!context.isMounted()) {
      out.line("kvssd: a key-value SSD in one file. `kvssd demo` gives a tour.").line();
      out.line("usage: kvssd COMMAND [SUBCOMMAND] IMAGE [ARGUMENT]... [OPTION]...");
      out.line("       kvssd --version");
    }
    for (CommandTable.Section section : context.commands().sections()) {
      heading(section.title());
      printSummaries(section.names());
    }
    out.line().line("`" + context.spell("help COMMAND") + "` gives its options and examples.");
  }

  public void printGroup(String word) {
    printSummaries(context.commands().group(word));
  }

  public void printCommand(String name) {
    Manual manual = Manual.of(context.commands(), name);
    boolean mounted = context.isMounted();
    out.line(manual.summary()).line().line("usage: " + manual.synopsis(mounted));
    for (String paragraph : manual.paragraphs()) {
      out.line();
      Text.wrap(paragraph, COLUMNS).forEach(out::line);
    }
    heading("Arguments and options");
    for (Argument parameter : manual.parameters(mounted)) {
      item(parameter.term(), OPTION_COLUMNS, parameter.description());
    }
    for (Argument option : manual.options()) {
      item(option.term(), OPTION_COLUMNS, option.description());
    }
    heading("Examples");
    for (String example : manual.examples()) {
      out.line("  " + (mounted ? asTypedInMount(example) : example));
    }
    heading("Exit codes");
    manual.exitCodes().forEach((code, meaning) -> item(code.toString(), CODE_COLUMNS, meaning));
  }

  /** Prints a section of commands that are not in the table. */
  public void heading(String title) {
    out.line().line(out.paint(Style.BOLD, title));
  }

  public void summary(String command, String summary) {
    item(command, COMMAND_COLUMNS + "  ".length(), summary);
  }

  private void printSummaries(List<String> names) {
    for (String name : names) {
      Manual manual = Manual.of(context.commands(), name);
      if (manual.runsInMount() || !context.isMounted()) {
        summary(name, manual.summary());
      }
    }
  }

  private void item(String term, int columns, String description) {
    String lead = "  " + term + " ";
    if (Text.width(lead) > columns) {
      out.line(lead.stripTrailing());
      lead = "";
    }
    for (String line : Text.wrap(description, COLUMNS - columns)) {
      out.line((Text.padRight(lead, columns) + line).stripTrailing());
      lead = "";
    }
  }

  private static String asTypedInMount(String example) {
    boolean plainCall = example.startsWith("kvssd ") && !example.matches(".* [|<>] .*");
    return plainCall
        ? example.substring("kvssd ".length()).replaceFirst(" \\S+\\.img\\b", "")
        : example;
  }
}
