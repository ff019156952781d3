package io.dualis.spark.report;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What {@code dualis report} is asked for.
 *
 * @param folder the output of a solve or batch, on any file system, as are {@code page} and {@code
 *     geoJson}
 * @param page null for the folder's report.html
 * @param run the id of one of a batch's runs
 * @param input the instance of the one run, if the user names it
 */
public record ReportRequest(
    String folder,
    @Nullable String page,
    @Nullable String geoJson,
    @Nullable String run,
    @Nullable Path input,
    Map<String, Path> tables) {}
