package io.dualis.core.labeling;

import io.dualis.core.api.Result;
import io.dualis.core.api.Table;
import io.dualis.core.figure.Figure;
import io.dualis.core.figure.Greys;
import io.dualis.core.figure.Style;
import io.dualis.core.graph.sketch.Mark;
import io.dualis.core.graph.sketch.NetworkSketch;
import io.dualis.core.labeling.format.LabelImage;
import io.dualis.core.labeling.model.LabelTables;
import io.dualis.core.labeling.model.Labeling;
import io.dualis.core.spi.Illustrator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shows the labels as an image if they are an image's, and otherwise as colours on the graph. */
final class LabelIllustrator implements Illustrator<Labeling> {
  @Override
  public List<Figure> figures(Result result, @Nullable Labeling instance) {
    Optional<Greys> picture = picture(result);
    if (picture.isPresent()) {
      return List.of(
          picture.get().figure("Labelled image").noting("The labels rise from black to white."));
    }
    NetworkSketch sketch = new NetworkSketch();
    Table labels = result.solution().get(LabelTables.ASSIGNMENT.name());
    if (labels != null) {
      sketch.mark(
          "Labelled node",
          Style.PLAIN,
          () ->
              IntStream.range(0, labels.size())
                  .mapToObj(
                      row ->
                          new Mark(
                              labels.text(row, "id"),
                              null,
                              labels.text(row, "label"),
                              labels.text(row, "label"))));
    }
    if (instance != null) {
      sketch.within(instance.graph(), instance.roster());
    }
    return sketch.figures("Labels");
  }

  @Override
  public Optional<Greys> picture(Result result) {
    return LabelImage.draw(result);
  }
}
