package dev.coffer.tests.stand;

import org.junit.runner.Description;
import org.junit.runner.Runner;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.manipulation.Filterable;
import org.junit.runner.manipulation.NoTestsRemainException;
import org.junit.runner.notification.RunNotifier;
import org.junit.runners.BlockJUnit4ClassRunner;
import org.junit.runners.ParentRunner;
import org.junit.runners.model.InitializationError;
import org.robolectric.RobolectricTestRunner;

/** Runs a class under Robolectric if the back end is Android's, and else on the plain JVM. */
public final class EveryBackEnd extends Runner implements Filterable {
  private final ParentRunner<?> runner;

  public EveryBackEnd(Class<?> type) throws InitializationError {
    runner =
        BackEnd.CURRENT.isAndroid()
            ? new RobolectricTestRunner(type)
            : new BlockJUnit4ClassRunner(type);
    // Robolectric would report success for a level that it lacks.
    if (runner.getDescription().getChildren().isEmpty()) {
      throw new InitializationError(
          "No test of "
              + type.getName()
              + " can run on "
              + BackEnd.CURRENT
              + " with this JDK and this Robolectric.");
    }
  }

  @Override
  public Description getDescription() {
    return runner.getDescription();
  }

  @Override
  public void run(RunNotifier notifier) {
    runner.run(notifier);
  }

  @Override
  public void filter(Filter filter) throws NoTestsRemainException {
    runner.filter(filter);
  }
}
