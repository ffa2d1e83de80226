// A typical session. The launcher runs it once, to learn which classes to keep ready for later starts.
import dev.sigmax.kernel.internal.render.Bundles;

record Size(int n) {}
var size = new Size(4);
var a = matrix(size.n(), size.n(), (i, j) -> i + j);
var model = fastestMixingChain(pathGraph(4));
for (var value : List.of(a, model, model.solve(), heatmap(a), plot(new double[] {1, 2}, new double[] {1, 2}))) {
    System.out.println("" + Bundles.of(value));
}
try (var context = new org.zeromq.ZContext()) {
    context.createSocket(org.zeromq.SocketType.ROUTER).bindToRandomPort("tcp://127.0.0.1");
}
new org.dflib.jjava.jupyter.messages.HMACGenerator("hmac-sha256", "key").calculateSignature(new byte[1]);
org.dflib.jjava.jupyter.kernel.KernelConnectionProperties.parse("{}");
