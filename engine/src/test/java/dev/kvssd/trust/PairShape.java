package dev.kvssd.trust;

import dev.kvssd.store.Mutation;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/**
 * The kind of pairs that a device is filled with. Each kind strains another part of its budget.
 *
 * @param tags how many values a record's attribute {@code tags} has
 * @param rarelyLarge whether only one record in twenty has its full size and all its tags
 * @param ascending whether new keys arrive in order
 */
record PairShape(
    int keyPadding,
    int valueBytes,
    int tags,
    int tagPadding,
    boolean rarelyLarge,
    boolean ascending,
    int batchPairs) {

  private static final int SMALL_VALUE_BYTES = 100;

  static PairShape random(SplittableRandom random, boolean indexed, int maxValueBytes) {
    return new PairShape(
        pick(random, 0, 0, 40, 240),
        Math.min(pick(random, 0, 30, 450, 2000, 9000, 40_000), maxValueBytes / 2),
        indexed ? pick(random, 0, 0, 1, 5, 20) : 0,
        pick(random, 0, 0, 200),
        random.nextBoolean(),
        random.nextBoolean(),
        pick(random, 1, 1, 50, 1000));
  }

  /** The key of the pair with this serial number. */
  String key(int serial) {
    int number = ascending ? serial : Integer.reverse(serial);
    return "%08x".formatted(number) + "k".repeat(keyPadding);
  }

  /** Puts of new records under some keys. */
  List<Mutation> puts(List<String> keys, SplittableRandom random) {
    List<Mutation> puts = new ArrayList<>();
    for (String key : keys) {
      puts.add(new Mutation(Model.bytes(key), Model.bytes(value(random))));
    }
    return puts;
  }

  private String value(SplittableRandom random) {
    boolean small = rarelyLarge && random.nextInt(20) > 0;
    int bytes = small ? Math.min(valueBytes, SMALL_VALUE_BYTES) : valueBytes;
    byte[] noise = new byte[random.nextInt(bytes / 2, bytes + 1)];
    random.nextBytes(noise);
    String pad = Base64.getEncoder().encodeToString(noise);
    if (tags == 0) {
      return pad;
    }
    StringJoiner record = new StringJoiner(",", "{\"tags\":[", "],\"pad\":\"" + pad + "\"}");
    for (int left = small ? 1 : tags; left > 0; left--) {
      record.add("\"" + random.nextInt(1000) + "t".repeat(tagPadding) + "\"");
    }
    return record.toString();
  }

  private static int pick(SplittableRandom random, int... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
