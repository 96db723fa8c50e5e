package io.optim.lab.internal.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows of a file that no heading parts, with the few lines above them. */
final class RowBlock {
  /** A header, its units and a rule under them are among so many lines. */
  private static final int MAX_LINES_ABOVE = 5;

  final List<TableLine> above;
  final int first;
  int last;
  int fullRows;

  private RowBlock(Collection<TableLine> above, int first) {
    this.above = List.copyOf(above);
    this.first = first;
  }

  /**
   * The block with the most full rows, and the next. One that a note or a repeated header parts is
   * one. Notes each line that is not blank.
   */
  static List<RowBlock> largest(Grid grid, LineShape shape, LineSet nonBlank) {
    Splitter splitter = new Splitter(grid, shape);
    grid.visit(
        line -> {
          if (!line.isBlank()) {
            nonBlank.add(line.number());
          }
          return splitter.accept(line);
        });
    splitter.keepTheLargest();
    return splitter.blocks;
  }

  private static final class Splitter {
    private final Grid grid;
    private final LineShape shape;
    private final List<RowBlock> blocks = new ArrayList<>();
    private final Deque<TableLine> recent = new ArrayDeque<>();
    private final List<TableLine> headings = new ArrayList<>();
    private @Nullable RowBlock current;

    Splitter(Grid grid, LineShape shape) {
      this.grid = grid;
      this.shape = shape;
    }

    boolean accept(TableLine line) {
      LineShape.Kind kind = shape.kindOf(line);
      if (kind == LineShape.Kind.HEADING && headings.size() <= MAX_LINES_ABOVE) {
        headings.add(line);
      }
      boolean isRow = kind == LineShape.Kind.FULL || kind == LineShape.Kind.PARTIAL;
      if (isRow && current != null && !headings.isEmpty() && !continues(current, line)) {
        keepTheLargest();
        current = null;
      }
      if (isRow && current == null && canBegin(line)) {
        current = new RowBlock(recent, line.number());
        blocks.add(current);
      }
      if (isRow && current != null) {
        current.last = line.number();
        current.fullRows += kind == LineShape.Kind.FULL ? 1 : 0;
        headings.clear();
        recent.clear();
      } else if (!line.isBlank()) {
        recent.addLast(line);
        if (recent.size() > MAX_LINES_ABOVE) {
          recent.removeFirst();
        }
      }
      return true;
    }

    void keepTheLargest() {
      blocks.removeIf(block -> block.fullRows == 0);
      blocks.sort(Comparator.comparingInt(block -> -block.fullRows));
      blocks.subList(Math.min(2, blocks.size()), blocks.size()).clear();
    }

    /** Whether the headings since its last row are one note, or its own header again. */
    private boolean continues(RowBlock block, TableLine next) {
      boolean repeated =
          headings.stream()
              .allMatch(
                  line ->
                      block.above.stream().anyMatch(header -> header.cells().equals(line.cells())));
      TableLine only = headings.get(0);
      boolean note =
          headings.size() == 1
              && shape.columns().stream().anyMatch(column -> only.cell(column) != Cell.Other.TEXT);
      return block.fullRows > 0 && (repeated || note) && next.cells().size() > 1;
    }

    /**
     * The data do not begin with a line of another width, nor with a header that has numbers in it,
     * as "time, 400, 450" or the ", 0, 1" of pandas.
     */
    private boolean canBegin(TableLine line) {
      int firstColumn = shape.columns().nextSetBit(0);
      boolean numbered =
          line.text(0).isEmpty()
              && firstColumn == 0
              && line.cells().size() > 2
              && IntStream.range(1, line.cells().size())
                  .allMatch(k -> line.text(k).equals(String.valueOf(k - 1)));
      boolean fits =
          grid.separator() == 0
              || line.cells().size() == shape.width()
              || (grid.separator() != ' ' && followsHeader());
      return fits
          && !numbered
          && !line.values().isEmpty()
          && (line.cell(firstColumn) != Cell.Other.TEXT
              || (followsHeader() && grid.separator() != ' '));
    }

    private boolean followsHeader() {
      return !headings.isEmpty()
          && shape.columns().stream()
              .allMatch(
                  column -> headings.get(headings.size() - 1).cell(column) == Cell.Other.TEXT);
    }
  }
}
