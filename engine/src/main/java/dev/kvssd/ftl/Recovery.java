package dev.kvssd.ftl;

import org.jspecify.annotations.Nullable;

/**
 * What the FTL found at power-on.
 *
 * @param clean whether the device had been shut down in order
 * @param pagesScanned pages found programmed since the checkpoint
 * @param logPagesKept those of them that continue the log; the rest are dropped
 * @param pagesRestored log pages that the file lacked and the protected buffer still had
 * @param damage why part of the synced log cannot be read, or null if all of it can
 */
public record Recovery(
    boolean clean,
    long pagesScanned,
    long logPagesKept,
    long pagesRestored,
    @Nullable String damage) {}
