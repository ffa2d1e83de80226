package dev.sigmax.io;

import static dev.sigmax.io.Io.*;
import static dev.sigmax.io.Samples.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sigmax.data.Matrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Graphs as other programs write them, with their edges' order and values. */
class EdgeColumnsTest {
    @TempDir
    Path folder;

    static Stream<Arguments> weighted() {
        return Stream.of(
                arguments("g.csv", "weight,source,target\n2.5,c,b\n4,a,b\nTotal,,"),
                arguments("g.csv", "id;person;friend;weight\n7;c;b;2,5\n9;a;b;4\nTotal;;;6,5"),
                arguments("g.csv", "source,target,weight\n,,km\nc,b,2.5\na,b,4"),
                arguments("g.csv", ",u,v,weight\n0,c,b,2.5\n1,a,b,4"),
                arguments("g.txt", "c b 2.5 # first\na b 4\nb c 2.5\nTotal 9"),
                arguments("g.txt", "3 2\nc b 2.5\na b 4"),
                arguments("g.edgelist", "c b {'colour': 'red', 'weight': 2.5}\na b {'weight': np.float64(4.0)}"),
                arguments("g.gml", """
                        Creator "igraph" # a remark
                        graph [ node [ id "x" label "a" graphics [ x -1.5E+2 ] ] node [ id 9000000000 label "b" target "no" ]
                        node [ label "c" id -1 ] edge [ weight +2.5 source -1 target 9000000000 ] edge [ source "x" target 9000000000 weight 4 ] ]"""),
                arguments("g.dot", """
                        /* drawn */ strict digraph "my graph" { rankdir=LR; node [label="\\N"]; edge [weight=4]
                        subgraph cluster_0 { x [label=<<b>c</b>>] } x:port:n -> "b" [pos="1,2 \\
                        3,4"][weight=2.5]; "" + "a" -> { b } // end
                        }"""),
                arguments("g.graphml", """
                        <graphml xmlns:y="y"><key id="w" for="edge" attr.name="weight"><default>4</default></key><graph>
                        <node id="n0"><data key="d"><y:Shape><y:NodeLabel>c<y:Model/></y:NodeLabel></y:Shape></data></node>
                        <edge source="n0" target="b"><data key="w">2.5</data></edge>
                        <node id="b"><port name="p"/></node><node id="a"/><edge source="a" target="b"/></graph></graphml>"""));
    }

    @ParameterizedTest
    @MethodSource("weighted")
    void edgesKeepTheirOrderAndValues(String name, String text) {
        var graph = readGraph(file(folder, name, text));
        assertThat(graph.nodeCount()).isEqualTo(3);
        assertThat(summary(graph.edgeValues("weight"))).isEqualTo("c – b a – b | weight | 2.5; 4");
    }

    static Stream<Arguments> lists() {
        return Stream.of(
                arguments("id,node1,node2\n1,11,12\n2,12,13", "3: 11-12 12-13"),
                arguments("1,a,b\n2,b,c\n3,c,a", "3: a-b a-c b-c"),
                arguments("id,parent,weight\n2,1,5\n3,1,6", "3: 1-2 1-3"),
                arguments("4 4 2\n1 2\n2 3", "4: 0-1 1-2"),
                arguments("4 4 2\n0 1 0.5\n1 2 1.5", "4: 0-1 1-2"),
                arguments("4\n2\n0 1\n1 2", "4: 0-1 1-2"),
                arguments("5\n0 1\n1 2", "5: 0-1 1-2"),
                arguments("2\n10 20\n20 30", "3: 10-20 20-30"),
                arguments("(0, 0) (1, 0) {}\n(1, 0) (1, 1) {}", "3: (0, 0)-(1, 0) (1, 0)-(1, 1)"),
                arguments("# tags\n#java #python\n#python #rust", "3: #java-#python #python-#rust"),
                arguments("#from to\nC# F#\nF# #net", "3: #net-F# C#-F#"),
                arguments("\"New York\" Rome\nRome \"Rack #1\"", "3: New York-Rome Rack #1-Rome"),
                arguments("a,b,1\nb,c,2\nSum,a,7", "4: Sum-a a-b b-c"));
    }

    @ParameterizedTest
    @MethodSource("lists")
    void readsWhatWasMeant(String text, String expected) {
        assertThat(summary(readGraph(file(folder, "g.txt", text)))).isEqualTo(expected);
    }

    @Test
    void whatCanBeReadInTwoWaysIsRefused() {
        var numbered = file(folder, "g.csv", "1,11,12\n2,12,13\n3,13,14\n4,14,11");
        assertRefused(() -> readGraph(numbered), "rowLabels(true)");
        assertThat(readGraph(numbered, readOptions().rowLabels(true)).nodeCount())
                .isEqualTo(4);
        assertRefused(
                () -> readGraph(file(folder, "g.txt", "source target weight\nNew York Rome 3")), "line 2", "quotes");
        assertRefused(() -> readGraph(file(folder, "g.txt", "4 4 3\n1 2\n2 3")), "promises 3 edges but 2");
    }

    @Test
    void aFaultyColumnIsRefusedOnlyWhenItIsAskedFor() {
        var graph = readGraph(
                file(folder, "g.csv", "source,target,cap,cost,age\na,b,1,tbd,\nb,a,2,1,3\nc,d,1,1,5\nd,e,1,1,"));
        assertRefused(() -> graph.edgeValues("cap"), "b – a is repeated", "1 and 2");
        assertRefused(() -> graph.edgeValues("cost"), "line 2", "tbd");
        assertRefused(() -> graph.edgeValues("size"), "cap, cost and age");
        assertThat(summary(graph.edgeValues("age"))).isEqualTo("a – b c – d d – e | age | 3; 5; NaN");
        assertThat(summary(graph.largestComponent().edgeValues("age"))).isEqualTo("c – d d – e | age | 5; NaN");
    }

    @Test
    void valuesByEdgeAreWrittenWithTheirEnds() throws IOException {
        var graph = readGraph(file(folder, "g.csv", "source,target\nZürich,b\n7,b"));
        var path = folder.resolve("w.csv");
        write(Matrix.column(0.5, 2).withLabels(graph.edgeLabels(), List.of()), path);
        assertThat(Files.readString(path)).isEqualTo("\uFEFFsource,target,value\nZürich,b,0.5\n7,b,2\n");
        assertThat(summary(readGraph(path).edgeValues("value"))).isEqualTo("Zürich – b 7 – b | value | 0.5; 2");
    }
}
