package dev.kvssd.controller.recording;

import dev.kvssd.inspect.Recording;
import dev.kvssd.inspect.Scene;
import dev.kvssd.inspect.Stats;
import java.util.ArrayList;
import java.util.List;

/**
 * The finished frames of a recording, thinned evenly. Each starts with one command. Whenever they
 * grow too many, neighbours are joined in pairs, and from then on a frame takes twice the commands.
 * A frame that starts with a note is never joined to the one before it.
 */
final class Frames {
  /** An interval, and the state of things at its end. */
  record Closed(Interval interval, long endNanos, long operations, Stats cost, Scene scene) {}

  /** How many frames a long run keeps. It bounds the size of a timeline. */
  private static final int MOST = 512;

  /** Frames with notes count towards that, but always leave room for so many others. */
  private static final int ROOM_BESIDE_NOTES = 128;

  /** A short run may have more, so that each command of a lesson keeps a frame of its own. */
  private static final int MOST_OF_ONE_COMMAND = 1024;

  private List<Closed> frames = new ArrayList<>();
  private long commandsPerFrame = 1;
  private int noted;

  long commandsPerFrame() {
    return commandsPerFrame;
  }

  Scene lastScene() {
    return frames.get(frames.size() - 1).scene();
  }

  void add(Closed frame) {
    frames.add(frame);
    noted += frame.interval().hasNote() ? 1 : 0;
    while (frames.size() - noted > mostWithoutNotes()) {
      thin();
    }
  }

  /** Thins at once as far as so many commands would, to spare pictures that would be dropped. */
  void expect(long commands) {
    while (commands > MOST_OF_ONE_COMMAND && commands / commandsPerFrame > MOST) {
      thin();
    }
  }

  void forgetKeys() {
    frames.forEach(frame -> frame.interval().forgetKeys());
  }

  List<Recording.Frame> toList() {
    return frames.stream()
        .map(at -> at.interval().toFrame(at.endNanos(), at.operations(), at.cost(), at.scene()))
        .toList();
  }

  private int mostWithoutNotes() {
    return commandsPerFrame == 1 ? MOST_OF_ONE_COMMAND : Math.max(ROOM_BESIDE_NOTES, MOST - noted);
  }

  private void thin() {
    commandsPerFrame *= 2;
    List<Closed> joined = new ArrayList<>();
    for (Closed next : frames) {
      // The first frame is the device before any command, and stays so.
      Interval last = joined.size() < 2 ? null : joined.get(joined.size() - 1).interval();
      if (last == null
          || next.interval().hasNote()
          || last.commands() + next.interval().commands() > commandsPerFrame) {
        joined.add(next);
      } else {
        last.absorb(next.interval());
        joined.set(
            joined.size() - 1,
            new Closed(last, next.endNanos(), next.operations(), next.cost(), next.scene()));
      }
    }
    frames = joined;
  }
}
