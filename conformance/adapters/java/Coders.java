import java.io.*;
import java.util.Arrays;

/** Makes a codec for JavaZip.serve() from a library's streams, or from its calls for whole arrays. */
final class Coders {
  interface Opener<Stream> {
    Stream open(Stream inner) throws IOException;
  }

  static JavaZip.Coder reading(Opener<InputStream> decoder) {
    return transfer -> JavaZip.readAll(decoder.open(new JavaZip.ChunkStream(transfer)), transfer);
  }

  static JavaZip.Coder writing(Opener<OutputStream> encoder) {
    return transfer -> JavaZip.writeAll(encoder.open(transfer.output), transfer);
  }

  /** Room for the limit, which starts with the marker if the request has one. */
  static byte[] outputBuffer(JavaZip.Message request) {
    byte[] buffer = new byte[request.number("limit", 0)];
    Arrays.fill(buffer, 0, request.number("marked", 0), (byte) request.number("marker", 0));
    return buffer;
  }

  /** Answers with the first `size` bytes of `output`. */
  static JavaZip.Reply whole(JavaZip.Transfer transfer, byte[] output, int size) throws IOException {
    transfer.buffer = output;
    transfer.keep(size);
    return transfer.reply("ok");
  }

  static JavaZip.Reply whole(JavaZip.Transfer transfer, byte[] output) throws IOException {
    return whole(transfer, output, output.length);
  }

  /** These libraries refuse data by checked and by unchecked exceptions, so either is a rejection. */
  static JavaZip.Codec codec(String capabilities, JavaZip.Coder decoder, JavaZip.Coder encoder) {
    return new JavaZip.Codec(capabilities, rejecting(decoder), rejecting(encoder));
  }

  private static JavaZip.Coder rejecting(JavaZip.Coder coder) {
    return transfer -> {
      try {
        return coder.run(transfer);
      } catch (JavaZip.OutputFull full) {
        throw full;
      } catch (IOException | RuntimeException error) {
        return new JavaZip.Reply("reject", error.getClass().getSimpleName() + ": " + error.getMessage());
      }
    };
  }
}
