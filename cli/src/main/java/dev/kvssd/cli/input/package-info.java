/**
 * Records on their way in and out: files as people really have them, batches, exports and synthetic
 * datasets.
 *
 * <p>A file passes through three stages, each of which streams. {@link dev.kvssd.cli.input.Source}
 * gives its bytes, as often as they are needed. {@code TextSource} unzips them and makes them
 * UTF-8. A {@link dev.kvssd.cli.input.RecordReader} for the detected form cuts that text into
 * compact JSON records, and {@link dev.kvssd.cli.input.Loader} stores them.
 *
 * <p>{@link dev.kvssd.cli.input.Dataset} stands in for the two datasets of Cerberus's evaluation.
 * This package may use the public API and the CLI's {@code dispatch} and {@code output}.
 */
@NullMarked
package dev.kvssd.cli.input;

import org.jspecify.annotations.NullMarked;
