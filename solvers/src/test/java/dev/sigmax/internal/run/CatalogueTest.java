package dev.sigmax.internal.run;

import static dev.sigmax.gallery.Graphs.randomGraph;
import static dev.sigmax.models.Models.fastestMixingChain;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.internal.methods.interior.InteriorPoint;
import dev.sigmax.internal.methods.interior.Route;
import dev.sigmax.internal.methods.interior.Workload;
import java.util.List;
import org.junit.jupiter.api.Test;

class CatalogueTest {
    private static List<Catalogue.Choice> choices(int nodes, int edges) {
        var model = fastestMixingChain(randomGraph(nodes, edges, 1));
        return Catalogue.choices(Prepared.of(model.statement()).form());
    }

    @Test
    void aGraphsSchurComplementIsForeseenFromItsEdges() {
        var form = Prepared.of(fastestMixingChain(randomGraph(150, 4000, 1)).statement())
                .form();
        assertThat(Workload.bytesOfFullBlock(form))
                .isBetween(8.0 * 4000 * 4000, Route.of(form).workload().bytes());
    }

    @Test
    void aConicProgramIsKeptOnlyIfItsMethodRunsFirst() {
        assertThat(choices(10, 20).get(0).algorithm())
                .isInstanceOfSatisfying(
                        InteriorPoint.class,
                        first -> assertThat(first.prepared()).isNotNull());
        var later = choices(150, 4000).get(1);
        assertThat(later.estimate().reason()).contains("Schur complement");
        assertThat(later.algorithm()).isEqualTo(InteriorPoint.USUAL);
    }
}
