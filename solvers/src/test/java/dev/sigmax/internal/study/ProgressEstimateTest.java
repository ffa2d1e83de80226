package dev.sigmax.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProgressEstimateTest {
    @Test
    void theTimeLeftFollowsEachMethodsOwnPace() {

        var tasks = List.of(new Task(0, 0, 1), new Task(0, 1, 1), new Task(1, 0, 1), new Task(2, 0, 1));
        var progress = new ProgressEstimate(tasks);
        progress.count(tasks.get(0), new Row(Map.of("seconds", "1000")), false);
        progress.count(tasks.get(1), new Row(Map.of("seconds", "0")), true);
        assertThat(progress).hasToString("[##########----------] 2 of 4, about 33 min left");
    }
}
