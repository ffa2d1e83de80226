package dev.sigmax.cluster.internal;

import com.sun.management.OperatingSystemMXBean;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.util.List;

/**
 * The memory of one task slot's process. Unless the user sets it, the slots of a node share most of the node's memory as
 * they share its processors.
 *
 * @param megabytes what the user has set, or 0
 * @param cores of one executor, or 0 if that is not known
 * @param alone whether that executor is the only one on its node
 */
record SlotMemory(long megabytes, int cores, boolean alone) implements Serializable {
    static final String SETTING = "spark.sigmax.memory";
    static final long LEAST_MEGABYTES = 400;

    /** The rest is left to Spark's own processes and to the system. */
    private static final double SHARE = 0.7;

    /** The JVM's options for a slot of so many threads on this node. */
    List<String> options(int threads) {
        var system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        return options(threads, system.getTotalMemorySize() >> 20, system.getAvailableProcessors());
    }

    /** The heap and the matrices divide the limit as they do under the launcher's SIGMAX_MEMORY. */
    List<String> options(int threads, long nodeMegabytes, int nodeProcessors) {
        int slots = Math.max(1, (alone ? cores : Math.max(cores, nodeProcessors)) / threads);
        long limit = Math.max(LEAST_MEGABYTES, megabytes > 0 ? megabytes : (long) (SHARE * nodeMegabytes / slots));
        long usable = limit * 96 / 100 - 190;
        long heap = usable * 55 / 100;
        long young = Math.min(heap / 5, 256);
        return List.of(
                "-Xmx" + heap + "m",
                "-Xms" + Math.min(heap, 256) + "m",
                "-XX:NewSize=" + Math.min(young, 128) + "m",
                "-XX:MaxNewSize=" + young + "m",
                "-XX:MaxDirectMemorySize=" + (usable - heap) + "m",
                "-Dsigmax.native.megabytes=" + (usable - heap));
    }
}
