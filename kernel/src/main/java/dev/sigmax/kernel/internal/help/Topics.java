package dev.sigmax.kernel.internal.help;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Help by subject: a few words on each, and a model that runs as it stands. */
public final class Topics {
    private record Topic(List<String> names, String text) {}

    private Topics() {}

    /** The topic that has this name, or else the first that has one of its words as a name. */
    public static Optional<String> on(String subject) {
        String wanted = " " + subject.strip().toLowerCase(Locale.ROOT).replaceAll("[-_\\s]+", " ") + " ";
        var topics = all();
        return Stream.<Predicate<String>>of(wanted::equals, wanted::contains)
                .flatMap(test -> topics.stream()
                        .filter(topic -> topic.names().stream().anyMatch(name -> test.test(" " + name + " "))))
                .findFirst()
                .map(Topic::text);
    }

    /** The first name of each. */
    static List<String> names() {
        return all().stream().map(topic -> topic.names().get(0)).toList();
    }

    /** In the resource, each begins with a line of "##" and its names. */
    private static List<Topic> all() {
        return Arrays.stream(Resources.text("/dev/sigmax/kernel/topics.txt").split("(?m)^## "))
                .skip(1)
                .map(section -> section.split("\\R", 2))
                .map(parts -> new Topic(List.of(parts[0].split(", ")), parts[1].strip()))
                .toList();
    }
}
