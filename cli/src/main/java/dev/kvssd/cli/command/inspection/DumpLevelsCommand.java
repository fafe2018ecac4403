package dev.kvssd.cli.command.inspection;

import dev.kvssd.cli.dispatch.Context;
import dev.kvssd.cli.dispatch.ExitCode;
import dev.kvssd.cli.dispatch.Typo;
import dev.kvssd.cli.output.Output;
import dev.kvssd.cli.render.lsm.LevelsFigure;
import dev.kvssd.cli.render.lsm.LevelsText;
import dev.kvssd.error.InvalidInputException;
import dev.kvssd.inspect.LevelMap;
import dev.kvssd.inspect.Maps;
import dev.kvssd.inspect.TreeInfo;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code kvssd dump levels}. */
@Command(
    header = "Draw the memtable, L0 and the levels of each tree.",
    description = {
      "The newest keys are in the memtable. A full memtable becomes a sorted table in level"
          + " 0 (L0), and compaction merges tables into the larger levels below.",
      "The memtable and L0, which all namespaces share, come first. Then each namespace and"
          + " each index has its tables drawn as bars, from their smallest key to their largest."
          + " The hash store has no levels."
    })
public final class DumpLevelsCommand extends DumpMapCommand {
  @Option(
      names = {"-n", "--namespace"},
      paramLabel = "NAMESPACE",
      description = "Draw only the trees of this namespace. Default: those of all.")
  @Nullable String namespace;

  @Option(names = "--tables", description = "Also list every table, with its ID and its keys.")
  boolean tables;

  @Override
  protected String examples() {
    return """
        kvssd dump levels dev.img
        kvssd dump levels dev.img -n tweet --tables
        kvssd dump levels dev.img --json
        """;
  }

  @Override
  ExitCode show(Context context, Maps maps) throws IOException {
    LevelMap map = namespace == null ? maps.levels() : only(maps.levels(), namespace);
    save(surface -> LevelsFigure.draw(surface, map));
    Optional<String> chosen = Optional.ofNullable(namespace);
    Consumer<Output> whole = out -> LevelsText.draw(out, map, chosen, tables);
    return tables
        ? print(context, map, (out, same) -> whole.accept(out))
        : printToFit(
            context,
            maps,
            map,
            map.damage(),
            List.of(whole, out -> LevelsText.drawAbridged(out, map, chosen)));
  }

  /**
   * Drops the other namespaces' levels. What all trees share stays, with the names that it needs.
   */
  private static LevelMap only(LevelMap map, String namespace) {
    Set<Integer> trees =
        map.trees().stream()
            .filter(tree -> tree.namespace().equals(namespace))
            .map(TreeInfo::id)
            .collect(Collectors.toSet());
    if (trees.isEmpty()) {
      String hint =
          Typo.meant(namespace, map.trees().stream().map(TreeInfo::namespace).toList())
              .map(near -> "did you mean '" + near + "'?")
              .orElse("`ns list` shows those there are");
      throw new InvalidInputException("there is no namespace '" + namespace + "'; " + hint);
    }
    List<LevelMap.Group> groups =
        map.groups().stream()
            .filter(group -> map.sharedTree() || trees.contains(group.tree()))
            .toList();
    return new LevelMap(
        map.sharedTree(),
        map.trees(),
        map.memtable(),
        map.l0Limit(),
        map.l0(),
        groups,
        map.damage());
  }
}
