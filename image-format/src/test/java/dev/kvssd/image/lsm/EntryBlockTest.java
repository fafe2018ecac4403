package dev.kvssd.image.lsm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kvssd.image.codec.Encoder;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class EntryBlockTest {
  /** Few letters and long shared starts make the hard cases for prefix compression common. */
  @Test
  void findAgreesWithASortedSet() {
    long seed = Long.getLong("kvssd.seed", 1);
    SplittableRandom random = new SplittableRandom(seed);
    for (int round = 0; round < (Boolean.getBoolean("kvssd.long") ? 100_000 : 500); round++) {
      int sharedBytes = random.nextBoolean() ? 0 : random.nextInt(250, 260);
      TreeSet<byte[]> keys = keys(random, sharedBytes);
      byte[] block = write(keys);
      EntryBlock.Reader reader = new EntryBlock.Reader();
      for (int i = 0; i < 50; i++) {
        byte[] wanted = key(random, sharedBytes);
        reader.open(block, 0);
        int position = reader.find(wanted) ? Pointer.lpn(reader.pointer()) : -1;
        assertThat(position)
            .as("-Dkvssd.seed=%d", seed)
            .isEqualTo(keys.contains(wanted) ? keys.headSet(wanted).size() : -1);
      }
    }
  }

  @Test
  void aSearchGoesOnFromTheLastOne() {
    long seed = Long.getLong("kvssd.seed", 1);
    SplittableRandom random = new SplittableRandom(seed);
    for (int round = 0; round < (Boolean.getBoolean("kvssd.long") ? 100_000 : 500); round++) {
      int sharedBytes = random.nextBoolean() ? 0 : random.nextInt(250, 260);
      TreeSet<byte[]> keys = keys(random, sharedBytes);
      EntryBlock.Reader reader = new EntryBlock.Reader();
      reader.open(write(keys), 0);
      byte[] last = {};
      for (byte[] wanted : keys(random, sharedBytes)) {
        boolean found = reader.findNext(wanted, Arrays.mismatch(wanted, last));
        assertThat(found ? Pointer.lpn(reader.pointer()) : -1)
            .as("-Dkvssd.seed=%d", seed)
            .isEqualTo(keys.contains(wanted) ? keys.headSet(wanted).size() : -1);
        last = wanted;
      }
    }
  }

  private static TreeSet<byte[]> keys(SplittableRandom random, int sharedBytes) {
    TreeSet<byte[]> keys = new TreeSet<>(Arrays::compareUnsigned);
    for (int i = 0; i < 25; i++) {
      keys.add(key(random, sharedBytes));
    }
    return keys;
  }

  private static byte[] write(TreeSet<byte[]> keys) {
    EntryBlock.Writer writer = new EntryBlock.Writer();
    byte[] previous = {};
    int position = 0;
    for (byte[] key : keys) {
      long pointer = Pointer.of(Pointer.Kind.VALUE, position++, 0);
      assertThat(writer.add(key, key.length, Arrays.mismatch(key, previous), pointer, 1)).isTrue();
      previous = key;
    }
    Encoder out = new Encoder();
    writer.finish(out);
    return out.toBytes();
  }

  private static byte[] key(SplittableRandom random, int sharedBytes) {
    byte[] key = new byte[sharedBytes + random.nextInt(1, 5)];
    for (int i = sharedBytes; i < key.length; i++) {
      key[i] = (byte) random.nextInt(-1, 2);
    }
    return key;
  }
}
