import static dev.sigmax.gallery.Graphs.pathGraph;
import static dev.sigmax.models.Models.fastestMixingChain;

/** A program that uses Sigmax as a library. */
public final class Example {
    public static void main(String[] arguments) {
        System.out.println(fastestMixingChain(pathGraph(5)).solve().objective());
    }
}
