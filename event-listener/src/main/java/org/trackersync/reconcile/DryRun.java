package org.trackersync.reconcile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.trackersync.context.TrackerContext;
import org.trackersync.jpa.DryRunReport;
import org.trackersync.jpa.DryRunReport.State;
import org.trackersync.jpa.DryRunReport.Subject;
import org.trackersync.jpa.DryRunReport.Totals;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.SubjectResult;

/** Finds what a reconciliation would do. It needs no lease, so it also runs while paused. */
public final class DryRun implements Runnable {
  private final TrackerContext context;
  private final long startedAt;
  private final InventoryDiff inventoryDiff;
  private final ChangePreview preview;
  private final List<Subject> losingAccess = new ArrayList<>();
  private final List<Subject> others = new ArrayList<>();
  private Totals totals = Totals.NONE;
  private long differences;

  private DryRun(TrackerContext context) {
    this.context = context;
    this.startedAt = context.now();
    this.inventoryDiff =
        new InventoryDiff(
            context, null, NamedChanges.none(context.trackerId()), RangeCheck.none(context));
    this.preview = new ChangePreview(context, NamedChanges.none(context.trackerId()));
  }

  /** Nothing, if one is running already. */
  public static Optional<DryRun> begin(TrackerContext context) {
    return context.update(
        store -> {
          if (store
              .dryRun(context.now())
              .filter(report -> report.state() == State.RUNNING)
              .isPresent()) {
            return Optional.empty();
          }
          DryRun run = new DryRun(context);
          store.dryRun(run.report(State.RUNNING));
          return Optional.of(run);
        });
  }

  @Override
  public void run() {
    try {
      while (!inventoryDiff.finished() || preview.waiting() > 0) {
        step();
        save(report(State.RUNNING));
      }
      save(report(State.DONE));
    } catch (DeliveryException failure) {
      save(report(State.RUNNING).failed(failure.getMessage()));
    } catch (RuntimeException e) {
      save(report(State.RUNNING).failed(DeliveryException.of(e).getMessage()));
      throw e;
    }
  }

  private void step() {
    if (inventoryDiff.finished()) {
      preview.step().forEach(this::count);
    } else {
      inventoryDiff.step().diffs().stream()
          .filter(UserDiff::differs)
          .forEach(diff -> preview.add(diff.userId()));
      differences = preview.waiting();
    }
  }

  private void count(ChangePreview.Result result) {
    SubjectResult answer = result.answer();
    if (!answer.changes().isEmpty() || !answer.problems().isEmpty()) {
      totals = totals.plus(answer);
      List<Subject> list = answer.removals().isEmpty() ? others : losingAccess;
      if (list.size() < DryRunReport.MAX_SUBJECTS) {
        list.add(new Subject(result.user().userId(), result.user().username(), answer));
      }
    }
  }

  private DryRunReport report(State state) {
    List<Subject> subjects =
        state == State.DONE
            ? Stream.concat(losingAccess.stream(), others.stream())
                .limit(DryRunReport.MAX_SUBJECTS)
                .toList()
            : List.of();
    long done = inventoryDiff.compared() + differences - preview.waiting();
    return new DryRunReport(
        state,
        startedAt,
        context.now(),
        done,
        state == State.DONE ? done : inventoryDiff.total() + differences,
        totals,
        subjects,
        null);
  }

  private void save(DryRunReport report) {
    context.write(store -> store.dryRun(report));
  }
}
