package io.transship.python;

import io.transship.Job;
import io.transship.api.InfeasibleException;
import io.transship.api.InputException;
import io.transship.result.SummaryText;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A job on a thread of its own. Python takes its events one by one, so that it can show progress
 * and be interrupted without a callback server.
 */
public final class BackgroundJob {
  private final BlockingQueue<String> events = new LinkedBlockingQueue<>();
  private final Thread thread;
  private volatile @Nullable Object result;

  public BackgroundJob(Job<?> job) {
    job.onIteration(step -> post("iteration", SummaryText.progress(step)));
    job.onWarning(warning -> post("warning", warning));
    thread = new Thread(() -> run(job), "transship");
    thread.setDaemon(true);
    thread.start();
  }

  /** A matrix from its rows of little-endian doubles. */
  public static double[][] matrix(byte[] bytes, int rows, int columns) {
    DoubleBuffer cells = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    double[][] matrix = new double[rows][columns];
    Stream.of(matrix).forEach(cells::get);
    return matrix;
  }

  /** The next event as {@code kind:text}, or null if none comes soon. */
  public @Nullable String nextEvent() throws InterruptedException {
    return events.poll(200, TimeUnit.MILLISECONDS);
  }

  /** Set once the event {@code done} has come. */
  public @Nullable Object result() {
    return result;
  }

  public void cancel() {
    thread.interrupt();
  }

  private void run(Job<?> job) {
    try {
      result = job.getClass().getMethod("run").invoke(job);
      post("done", "");
    } catch (ReflectiveOperationException | RuntimeException | LinkageError wrapper) {
      Throwable failure =
          wrapper instanceof InvocationTargetException thrown && thrown.getCause() != null
              ? thrown.getCause()
              : wrapper;
      if (failure instanceof InputException || failure instanceof InfeasibleException) {
        post(
            failure instanceof InputException ? "input" : "infeasible",
            String.valueOf(failure.getMessage()));
      } else {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        post("failure", trace.toString());
      }
    }
  }

  private void post(String kind, String text) {
    events.add(kind + ":" + text);
  }
}
