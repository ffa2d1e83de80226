// A typical session. The launcher runs it once, to learn which classes to keep ready for later starts.
import dev.sigmax.kernel.internal.source.Source;
import dev.sigmax.kernel.internal.jupyter.Kernel;
import dev.sigmax.kernel.internal.render.Bundles;

record Size(int n) {}
var size = new Size(4);
var a = matrix(size.n(), size.n(), (i, j) -> i + j);
var x = vector("x", 4);
Supplier<Model> fit = () -> minimize(leastSquares(a * x - column(1, 2, 3, 4))).subjectTo(x >= 0);
var model = fastestMixingChain(pathGraph(4));
for (var value : List.of(a, model, model.solve(), heatmap(a), plot(new double[] {1, 2}, new double[] {1, 2}))) {
    System.out.println("" + Bundles.of(value));
}

// A kernel on free ports of the loopback address, and a client that sends it two requests.
var ports = new ArrayList<Integer>();
for (int k = 0; k < 5; k++) {
    try (var probe = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
        ports.add(probe.getLocalPort());
    }
}
var key = UUID.randomUUID().toString();
var connection = """
    {"ip": "127.0.0.1", "transport": "tcp", "signature_scheme": "hmac-sha256", "key": "%s", "shell_port": %d,
     "control_port": %d, "iopub_port": %d, "stdin_port": %d, "hb_port": %d}
    """.formatted(Stream.concat(Stream.of(key), ports.stream()).toArray());
{
    var signer = new org.dflib.jjava.jupyter.messages.HMACGenerator("hmac-sha256", key);
    new Thread(new Kernel(new Source("training", connection))::serve).start();
    var client = new org.zeromq.ZContext().createSocket(org.zeromq.SocketType.DEALER);
    client.setReceiveTimeOut(30_000);
    client.connect("tcp://127.0.0.1:" + ports.get(0));
    for (var type : List.of("kernel_info_request", "execute_request")) {
        var parts = List.of("{\"msg_type\": \"" + type + "\"}", "{}", "{}", "{\"code\": \"1 + 1\"}");
        var signature = signer.calculateSignature(parts.stream().map(String::getBytes).toArray(byte[][]::new));
        var message = org.zeromq.ZMsg.newStringMsg("<IDS|MSG>", signature);
        parts.forEach(message::add);
        message.send(client);
        Objects.requireNonNull(org.zeromq.ZMsg.recvMsg(client));
    }
}
