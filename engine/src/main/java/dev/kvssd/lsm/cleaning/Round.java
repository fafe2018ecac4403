package dev.kvssd.lsm.cleaning;

import dev.kvssd.ftl.PolicyCall;
import dev.kvssd.policy.CleaningPolicy;

/**
 * The terms on which pages are cleaned.
 *
 * @param trustsCounts whether every dead value has been found, so that the counts hide no garbage
 * @param mostLiveShare a page with more live bytes than this share is left alone
 * @param startSequence the log's sequence number from which pages are left alone, so that a round
 *     does not clean its own copies and therefore ends
 */
record Round(
    CleaningPolicy policy, boolean trustsCounts, double mostLiveShare, long startSequence) {
  CleaningPolicy.Layout layout() {
    return PolicyCall.layoutOf(policy);
  }
}
