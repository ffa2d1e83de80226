package dev.sigmax.io;

import static dev.sigmax.io.Io.*;
import static dev.sigmax.io.Samples.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DirectedPseudograph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class GraphFilesTest {
    @TempDir
    Path folder;

    static Stream<Arguments> edgeLists() {
        return Stream.of(
                arguments("g.txt", "(1, 2)\n(2, 3)", "3: 1-2 2-3"),
                arguments("g.txt", "a -> b\nb -> c", "3: a-b b-c"),
                arguments("g.txt", "1\t2\n2 3\n3\t4", "4: 1-2 2-3 3-4"),
                arguments("g.csv", "a,b\nb,c", "3: a-b b-c"),
                arguments("g.txt", "a b\nb c\nb a\nc c", "3: a-b b-c"),
                arguments("g.csv", "Source;Target;Type\na;b;Undirected\nb;c;Undirected", "3: a-b b-c"),
                arguments("g.csv", "Id,Target,Source\n0,a,b\n1,b,c", "3: a-b b-c"),
                arguments("g.csv", ",from,to\n0,a,b\n1,b,c", "3: a-b b-c"),
                arguments("g.csv", "person,friend,since\na,b,2001\nb,c,2002", "3: a-b b-c"),
                arguments("g.csv", "Our network\n\nnode1,node2\na,b\nb,c", "3: a-b b-c"),
                arguments("g.edgelist", "a b {'weight': 2, 'x': 1}\nb c {}", "3: a-b b-c"),
                arguments("g.txt", "% konect\n1 2 1 99\n2 3 1 98", "3: 1-2 2-3"),
                arguments("g.txt", "1 2\n2 3", "3: 1-2 2-3"),
                arguments("g.txt", "0 1\n1 2", "3: 0-1 1-2"),
                arguments("g.txt", "1 2 0,5\n2 3 1,5", "3: 1-2 2-3"),
                arguments("g.txt", "1.000000e+00 2.000000e+00\n2.000000e+00 3.000000e+00", "3: 1-2 2-3"),
                arguments("g.csv", "left,right\n1,2\n2,3", "3: 1-2 2-3"),
                arguments("g.txt", "1 2 # first\n2 3", "3: 1-2 2-3"),
                arguments("g.txt", "1 2 1\n2 3 1\n3 1 1", "3: 1-2 1-3 2-3"),
                arguments("g.txt", "a b 1\nb c 2", "3: a-b b-c"),
                arguments("g.csv", "a,b\nc,d", "4: a-b c-d"),
                arguments("g.tsv", "New York\tRome\nRome\tNA", "3: NA-Rome New York-Rome"),
                arguments("g.csv", "#a,b\nb,c", "3: #a-b b-c"),
                arguments("g.csv", "007,7\n7,8", "3: 007-7 7-8"),
                arguments("g.txt", "9000000000 -1\n-1 5", "3: -1-5 -1-9000000000"),
                arguments("g.txt", "4 2\n1 2 1\n2 3 -1", "4: 0-1 1-2"));
    }

    static Stream<Arguments> otherForms() {
        return Stream.of(
                arguments("g.csv", "0,1,0\n1,0,1\n0,1,0", "3: 0-1 1-2"),
                arguments("g.txt", "0 2.5 0\n2.5 0 1\n0 1 0", "3: 0-1 1-2"),
                arguments("g.csv", ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0", "3: a-b b-c"),
                arguments("g.csv", ",c,a,b\na,,,1\nb,1,1,\nc,,,1", "3: a-b b-c"),
                arguments("g.csv", "a,b,c\n0,1,0\n0,0,1\n0,0,0", "3: a-b b-c"),
                arguments("g.csv", "0,1,0,0,0\n0,0,1,0,0\n0,0,0,0,0\n0,0,0,0,0\n0,0,0,0,7", "5: 0-1 1-2"),
                arguments("g.mtx", "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2", "3: 0-1 1-2"),
                arguments(
                        "g.graphml",
                        "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\"><graph edgedefault=\"directed\"><node id=\"a\"/><node id=\"b\"/><node id=\"c\"/><edge source=\"a\" target=\"b\"/><edge source=\"c\" target=\"b\"/></graph></graphml>",
                        "3: a-b b-c"),
                arguments(
                        "g.GML",
                        "Creator \"x\" graph [ node [ id 5 label \"K&#246;ln\" ] node [ id 7 label \"b\" ] edge [ source 5 target 7 ] ]",
                        "2: Köln-b"),
                arguments("g.dot", "graph { a -- b -- c; a -- b [color=red] }", "3: a-b b-c"),
                arguments("g.gv", "digraph G { b -> {a c}; d }", "4: a-b b-c"),
                arguments("g.col", "c small\np edge 4 2\ne 1 2\ne 3 2", "4: 0-1 1-2"));
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("g.txt", "1 2 3 4\n2 1\n3 1\n4 1", "neighbours"),
                arguments("g.txt", "4 3\n1 2 1\n2 3 1", "promises 3 edges but 2"),
                arguments("g.txt", "3 2\n1 2 1\n2 4 1", "line 3"),
                arguments("g.txt", "3 2\n1 2\n2 3", "header(false)"),
                arguments("g.txt", "2000000000 1\n1 2 1", "limit"),
                arguments("g.txt", "1 2\n3\n2 3", "line 2"),
                arguments("g.txt", "New York Rome\nRome Oslo", "line 1"),
                arguments("g.csv", "person,friend\nann,bob\nbob,cy", "header(true)"),
                arguments("g.csv", "source,target", "no edges"),
                arguments("g.csv", "0,1,0\n1,0,tbd\n0,1,0", "tbd"),
                arguments("g.csv", ",a,b,c\na,0,1,0\nb,1,0\nc,0,1,0", "line 3"),
                arguments("g.txt", "1 2 1 5\n2 3 1 6\n3 4 1 7\n4 1 1 8", "adjacency(true)"),
                arguments("g.col", "p edge 3 2\ne 1 2", "promises 2 edges"),
                arguments("g.col", "p edge 3 1\ne 1 4", "line 2"),
                arguments("g.gml", "graph [ node [ id 1 ]", "never closed"),
                arguments("g.dot", "graph { a -- ; }", "parse"),
                arguments(
                        "g.graphml",
                        "<!DOCTYPE g [<!ENTITY e SYSTEM \"other.txt\">]><graphml>&e;</graphml>",
                        "DOCTYPE"));
    }

    @ParameterizedTest
    @MethodSource({"edgeLists", "otherForms"})
    void readsWhatWasMeant(String name, String text, String expected) {
        assertThat(summary(readGraph(file(folder, name, text)))).as(text).isEqualTo(expected);
    }

    @ParameterizedTest
    @MethodSource("faults")
    void refusesWhatItCannotKnow(String name, String text, String words) {
        assertRefused(() -> readGraph(file(folder, name, text)), name, words);
    }

    @Test
    void saysWhatWasDone() {
        assertThat(readGraph(file(folder, "g.edges", "1 2 5\n2 1 5\n2 3 1\n3 2 1\n1 2 1\n3 3 1"))
                        .account())
                .isEqualTo("3 nodes, 2 edges, 3 repeated edges merged, 1 loop ignored, no usable values in \"weight\"");
    }

    @Test
    void optionsSettleWhatIsInDoubt() {
        var counted = file(folder, "g.txt", "4 2\n1 2\n2 3");
        assertThat(summary(readGraph(counted, readOptions().header(true)))).isEqualTo("4: 0-1 1-2");
        assertThat(summary(readGraph(counted, readOptions().header(false)))).isEqualTo("4: 1-2 2-3 2-4");
        var square = file(folder, "h.txt", "1 2 1 5\n2 3 1 6\n3 4 1 7\n4 1 1 8");
        assertThat(readGraph(square, readOptions().adjacency(false)).edgeCount())
                .isEqualTo(4);
        assertThat(readGraph(square, readOptions().adjacency(true)).edgeCount()).isEqualTo(6);
    }

    @Test
    void takesAJGraphTGraph() {
        var given = new DirectedPseudograph<String, DefaultEdge>(DefaultEdge.class);
        List.of("a", "b", "c").forEach(given::addVertex);
        given.addEdge("a", "b");
        given.addEdge("b", "a");
        given.addEdge("c", "c");
        assertThat(summary(readGraph(given))).isEqualTo("3: a-b");
        assertThat(readGraph(given).account()).contains("directions ignored", "1 repeated edge", "1 loop");
    }
}
