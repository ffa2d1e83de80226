package dev.sigmax.kernel.internal.study;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.study.Scheduler;
import dev.sigmax.internal.study.Task;
import dev.sigmax.kernel.internal.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a study on Spark. The driver is a process of the cluster module, so Spark's libraries never meet Sigmax's. */
public record SparkRun(String master, Source script, Scheduler scheduler) {
    /** How long the driver has to tell the cluster that the application is over. */
    private static final long FAREWELL_SECONDS = 20;

    /** What Spark's own launcher opens to it. Without these, Spark 3 does not start on Java 17. */
    private static final List<String> OPENED = List.of(
            "java.base/java.io",
            "java.base/java.lang",
            "java.base/java.lang.invoke",
            "java.base/java.lang.reflect",
            "java.base/java.net",
            "java.base/java.nio",
            "java.base/java.util",
            "java.base/java.util.concurrent",
            "java.base/java.util.concurrent.atomic",
            "java.base/jdk.internal.ref",
            "java.base/sun.nio.ch",
            "java.base/sun.nio.cs",
            "java.base/sun.util.calendar",
            "java.security.jgss/sun.security.krb5");

    /** Makes and stores these runs. */
    public void run(List<Task> tasks) {
        Process driver;
        try {
            driver = new ProcessBuilder(command())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException e) {
            throw new SigmaxException("Spark's driver did not start (" + e.getMessage() + "): check the JDK.", e);
        }
        var wire = new Wire(driver.getInputStream(), driver.getOutputStream());
        var answers = new Answers();
        Answers.inBackground("spark", () -> {
            wire.send(Wire.Kind.SCRIPT, script.name() + "\n" + script.text());
            tasks.forEach(task -> wire.send(new Wire.Message(Wire.Kind.TASK, task, "")));
            wire.send(Wire.Kind.START, "");
            for (var answer = wire.receive(); answer != null; answer = wire.receive()) {
                answers.add(answer);
            }
            answers.add(new Wire.Message(Wire.Kind.ERROR, Wire.NO_TASK, "its driver ended"));
        });
        try {
            answers.store(
                    scheduler,
                    tasks,
                    "The study stopped, with its finished runs stored, because Spark at " + master + " failed: ");
        } finally {
            end(driver);
        }
    }

    private List<String> command() throws IOException {
        var command = new ArrayList<>(List.of(Worker.java(), "-XX:+UseSerialGC"));
        OPENED.forEach(name -> command.add("--add-opens=" + name + "=ALL-UNNAMED"));
        System.getProperties().stringPropertyNames().stream()
                .filter(name -> name.startsWith("spark.") || name.startsWith("log4j2."))
                .forEach(name -> command.add("-D" + name + "=" + System.getProperty(name)));
        var libraries = ClusterModule.libraries();
        command.addAll(List.of(
                "-cp",
                ClusterModule.classPath(libraries),
                "dev.sigmax.cluster.internal.Driver",
                master,
                libraries.toString()));
        return command;
    }

    private static void end(Process driver) {
        driver.destroy();
        try {
            if (!driver.waitFor(FAREWELL_SECONDS, TimeUnit.SECONDS)) {
                driver.destroyForcibly();
            }
        } catch (InterruptedException e) {
            // It has been told to end, and does so without being waited for.
            Thread.currentThread().interrupt();
        }
    }
}
