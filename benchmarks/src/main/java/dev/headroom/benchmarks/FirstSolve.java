package dev.headroom.benchmarks;

import dev.headroom.benchmarks.Feeders.Shape;
import dev.headroom.benchmarks.Workload.Question;

/** The first solve of a generated feeder in a fresh JVM. */
public final class FirstSolve {
  private FirstSolve() {}

  static double seconds(Shape shape, int buses, Question question) {
    // What the launcher gives the JVM, but for its archive of classes.
    Command command = Command.java(FirstSolve.class, "-XX:-UsePerfData", "-XX:MaxRAMPercentage=75");
    return Double.parseDouble(command.with(shape, buses, question).require().output());
  }

  /** Takes a shape, a number of buses and a question. Prints the seconds, or NaN for no answer. */
  public static void main(String[] arguments) {
    Shape shape = Shape.valueOf(arguments[0]);
    Question question = Question.valueOf(arguments[2]);
    Workload workload = Workload.generated(shape, Integer.parseInt(arguments[1]), question);
    long start = System.nanoTime();
    boolean answered = workload.solve().status().isAnswer();
    System.out.println(answered ? Race.secondsSince(start) : Double.NaN);
  }
}
