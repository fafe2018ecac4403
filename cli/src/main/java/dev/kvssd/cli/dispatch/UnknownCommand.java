package dev.kvssd.cli.dispatch;

import dev.kvssd.error.InvalidInputException;
import java.util.List;
import java.util.Map;

/** Answers a call whose first words name no command. */
public final class UnknownCommand {
  /** What people who know other stores type first. */
  private static final Map<String, String> ELSEWHERE =
      Map.of(
          "set", "put",
          "del", "delete",
          "rm", "delete",
          "ls", "scan",
          "keys", "scan",
          "list", "scan",
          "import", "load",
          "create", "format",
          "namespace", "ns",
          "sql", "query");

  private UnknownCommand() {}

  static ExitCode answer(Context context, List<String> words) {
    boolean isGroup = !context.commands().group(words.get(0)).isEmpty();
    if (isGroup && (words.contains("--help") || words.contains("-h"))) {
      new HelpScreen(context).printGroup(words.get(0));
      return ExitCode.DONE;
    }
    throw refuse(context, words, List.of());
  }

  /** The error for these words, which might also have been meant as one of {@code alsoKnown}. */
  public static InvalidInputException refuse(
      Context context, List<String> words, List<String> alsoKnown) {
    String first = words.get(0);
    List<String> members = context.commands().members(first);
    if (members.isEmpty()) {
      List<String> known = context.commands().firstWords();
      known.addAll(alsoKnown);
      String hint = Typo.hint(ELSEWHERE.getOrDefault(first, first), known);
      return new InvalidInputException(
          "no command '%s'%s\n`%s` lists the commands."
              .formatted(first, hint, context.spell("help")));
    }
    String choices = "`" + first + "` is followed by one of: " + String.join(", ", members);
    if (words.size() == 1) {
      return new InvalidInputException(choices);
    }
    return new InvalidInputException(
        "no command '%s %s'%s\n%s"
            .formatted(first, words.get(1), Typo.hint(words.get(1), members), choices));
  }
}
