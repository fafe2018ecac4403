package dev.kvssd.lsm.cleaning;

import dev.kvssd.ftl.Ftl;
import dev.kvssd.ftl.Log;
import dev.kvssd.ftl.PolicyCall;
import dev.kvssd.image.MapEntry;
import dev.kvssd.image.lsm.TableDescriptor;
import dev.kvssd.lsm.log.ValueLog;
import dev.kvssd.lsm.tree.Forest;
import dev.kvssd.lsm.tree.Ledger;
import dev.kvssd.lsm.tree.Version;
import dev.kvssd.policy.CleaningPolicy;
import dev.kvssd.policy.ValuePage;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Shows the cleaning policy its candidates, checks its choice, and hands the pages out in turn. */
final class VictimQueue {
  /** Each choice looks at every page, so it names this share of them to be worth that. */
  private static final int CANDIDATES_PER_VICTIM = 32;

  /** The counts hide at most this share, however many entries are yet to be merged. */
  private static final double MOST_HIDDEN_SHARE = 0.9;

  private final Ftl ftl;
  private final Log log;
  private final Forest forest;
  private final Ledger ledger;
  private final int pageBytes;
  private final Deque<Integer> victims = new ArrayDeque<>();

  /** Pages that could not be emptied, or were not worth it. They get another turn later. */
  private final BitSet declined = new BitSet();

  private long declinedSince;
  private long chosenAt;
  private double liveShare = 1;
  private @Nullable Spans spans;

  VictimQueue(Ftl ftl, Forest forest, Ledger ledger) {
    this.ftl = ftl;
    this.log = ftl.log();
    this.forest = forest;
    this.ledger = ledger;
    this.pageBytes = ftl.geometry().pageBytes();
  }

  /** What a page could hold if it were written again: ordinary padding would only come back. */
  int usableBytes(int lpn) {
    return Math.max(log.fillBytes(lpn), pageBytes - pageBytes / ValueLog.PADDING_SHARE);
  }

  /** How many dead bytes are known to lie in pages that cleaning could empty. */
  long garbageBytes() {
    Spans now = new Spans(log);
    long garbage = 0;
    for (int lpn = 0; lpn < log.endLpn(); lpn++) {
      if (log.hasLeftTail(lpn) && !now.isInLongRecord(lpn)) {
        garbage += usableBytes(lpn) - log.liveBytes(lpn);
      }
    }
    return garbage;
  }

  boolean isEmpty() {
    return victims.isEmpty();
  }

  /** The live share of the pages that were chosen last; 1 if there were none. */
  double liveShare() {
    return liveShare;
  }

  /**
   * Where records crossed pages when the victims were chosen. Since then they can only have died.
   */
  Spans spans() {
    return Objects.requireNonNull(spans);
  }

  /** Forgets the choice, and gives every page another turn. */
  void restart() {
    victims.clear();
    declined.clear();
    declinedSince = log.sequence();
  }

  void decline(int lpn) {
    declined.set(lpn);
  }

  /** The next page to empty; {@link MapEntry#NONE} if the policy names none. */
  int next(Round round) {
    while (!victims.isEmpty() || choose(round)) {
      int lpn = victims.remove();
      if (log.hasHeldSince(lpn, chosenAt) && isCleanable(lpn)) {
        return lpn;
      }
    }
    return MapEntry.NONE;
  }

  private boolean choose(Round round) {
    if (!round.trustsCounts()
        && log.sequence() - declinedSince > ftl.geometry().capacityPages() / 4) {
      restart();
    }
    chosenAt = log.sequence();
    liveShare = 1;
    spans = new Spans(log);
    int[] lpns = candidates(round, spans);
    if (lpns.length == 0) {
      return false;
    }
    CleaningPolicy policy = round.policy();
    IntUnaryOperator liveBytes =
        round.layout() == CleaningPolicy.Layout.SCATTERED
            ? new Chains(log, pageBytes)::liveBytes
            : log::liveBytes;
    CleaningPolicy.View view =
        new CleaningPolicy.View(
            new ShownPages(lpns, liveBytes),
            Math.max(1, lpns.length / CANDIDATES_PER_VICTIM),
            pageBytes,
            round.trustsCounts() || ledger.isExact() ? 0 : hiddenShare(),
            ftl.random());
    List<ValuePage> chosen = PolicyCall.ask(policy, () -> List.copyOf(policy.choose(view)));
    for (ValuePage page : chosen) {
      if (Arrays.binarySearch(lpns, page.number()) < 0) {
        throw PolicyCall.wrong(
            policy, "it chose log page " + page.number() + ", which is no candidate");
      }
    }
    chosen.forEach(page -> victims.add(page.number()));
    liveShare = victims.stream().mapToInt(log::liveBytes).average().orElse(pageBytes) / pageBytes;
    return !victims.isEmpty();
  }

  private int[] candidates(Round round, Spans now) {
    // A circular log has to get through its oldest pages, whatever they hold.
    boolean takesAny = round.layout() == CleaningPolicy.Layout.CIRCULAR;
    long leastAge = log.sequence() - round.startSequence();
    int[] lpns = new int[log.endLpn()];
    int count = 0;
    for (int lpn = 0; lpn < lpns.length; lpn++) {
      if (isCleanable(lpn)
          && log.age(lpn) > leastAge
          && (takesAny
              || (!now.isInLongRecord(lpn)
                  && log.liveBytes(lpn) <= round.mostLiveShare() * usableBytes(lpn)))) {
        lpns[count++] = lpn;
      }
    }
    return Arrays.copyOf(lpns, count);
  }

  private boolean isCleanable(int lpn) {
    return log.hasLeftTail(lpn) && !declined.get(lpn) && !ftl.pins().wouldHold(lpn);
  }

  /** Each entry outside a tree's oldest run may shadow one that is still counted. */
  private double hiddenShare() {
    Version version = forest.version();
    long all = forest.memtable().entriesWithFrozen();
    for (TableDescriptor table : version.tables()) {
      all += table.entries();
    }
    long oldest = 0;
    for (int group : version.groups()) {
      oldest += version.runs(group).get(version.runs(group).size() - 1).entries();
    }
    return Math.min(MOST_HIDDEN_SHARE, (double) (all - oldest) / Math.max(1, all));
  }

  /** Log pages, each made into what a policy sees only when it looks. */
  private final class ShownPages extends AbstractList<ValuePage> implements RandomAccess {
    private final int[] lpns;

    private final IntUnaryOperator liveBytes;

    ShownPages(int[] lpns, IntUnaryOperator liveBytes) {
      this.lpns = lpns;
      this.liveBytes = liveBytes;
    }

    @Override
    public ValuePage get(int index) {
      int lpn = lpns[index];
      return new ValuePage(
          lpn, liveBytes.applyAsInt(lpn), usableBytes(lpn), log.age(lpn), ftl.blockOf(lpn));
    }

    @Override
    public int size() {
      return lpns.length;
    }
  }
}
