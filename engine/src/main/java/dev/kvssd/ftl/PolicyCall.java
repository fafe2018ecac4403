package dev.kvssd.ftl;

import dev.kvssd.error.InvalidInputException;
import dev.kvssd.error.KvssdException;
import dev.kvssd.policy.CleaningPolicy;
import dev.kvssd.policy.Policy;
import java.util.function.Supplier;

/** Asks a policy, which may be anyone's code, and turns its failures into one kind of error. */
public final class PolicyCall {
  private PolicyCall() {}

  /** Returns the policy's answer, which is never null. */
  public static <T> T ask(Policy policy, Supplier<T> question) {
    T answer;
    try {
      answer = question.get();
    } catch (KvssdException | OutOfMemoryError notItsFault) {
      throw notItsFault;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
      InvalidInputException failure = wrong(policy, "it threw " + thrown + placeIn(policy, thrown));
      failure.addSuppressed(thrown);
      throw failure;
    }
    if (answer == null) {
      throw wrong(policy, "it returned null");
    }
    return answer;
  }

  /** Asks a cleaning policy how the log is to be managed. */
  public static CleaningPolicy.Layout layoutOf(CleaningPolicy policy) {
    return ask(policy, policy::layout);
  }

  /** The error for a decision that the device will not carry out. */
  public static InvalidInputException wrong(Policy policy, String why) {
    return new InvalidInputException(
        "the policy '"
            + policy.name()
            + "' failed: "
            + why
            + ". Nothing is lost; mend the policy, or choose another");
  }

  /** The policy's own line in a stack trace, such as {@code " at Mine.java:4"}. */
  private static String placeIn(Policy policy, Throwable thrown) {
    for (StackTraceElement frame : thrown.getStackTrace()) {
      if (frame.getClassName().startsWith(policy.getClass().getName())) {
        return " at " + frame.getFileName() + ":" + frame.getLineNumber();
      }
    }
    return "";
  }
}
