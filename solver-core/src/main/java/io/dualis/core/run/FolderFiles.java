package io.dualis.core.run;

import java.util.List;

/** The names of the files in an output folder that more than one command knows. */
public final class FolderFiles {
  public static final String RESULT = "result.json";
  public static final String FIGURES = "figures.json";
  public static final String IMAGE = "solution.png";
  public static final String GEOJSON = "solution.geojson";
  public static final String REPORT = "report.html";

  /** The document of a {@code solve}, and all that would be stale without it. */
  public static final List<String> OF_A_SOLVE = List.of(RESULT, FIGURES, IMAGE, GEOJSON, REPORT);

  private FolderFiles() {}
}
