import java.io.IOException;
import java.util.Map;
import org.apache.commons.compress.compressors.deflate64.Deflate64CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.*;
import org.apache.commons.compress.compressors.snappy.*;

/** The adapter for Apache Commons Compress, with its default settings but for concatenated frames. */
public final class CommonsCompress {
  static JavaZip.Reply encodeRawSnappy(JavaZip.Transfer transfer) throws IOException {
    return JavaZip.writeAll(
        new SnappyCompressorOutputStream(transfer.output, transfer.input.length), transfer);
  }

  public static void main(String[] arguments) throws IOException {
    String version = BlockLZ4CompressorInputStream.class.getPackage().getImplementationVersion();
    String both = "decode encode";
    JavaZip.serve("Commons Compress " + version, Map.of(
        "lz4", Coders.codec(both, Coders.reading(in -> new FramedLZ4CompressorInputStream(in, true)),
            Coders.writing(FramedLZ4CompressorOutputStream::new)),
        "lz4-block", Coders.codec(both, Coders.reading(BlockLZ4CompressorInputStream::new),
            Coders.writing(BlockLZ4CompressorOutputStream::new)),
        "snappy", Coders.codec(both, Coders.reading(SnappyCompressorInputStream::new),
            CommonsCompress::encodeRawSnappy),
        "snappy-framed", Coders.codec(both, Coders.reading(FramedSnappyCompressorInputStream::new),
            Coders.writing(FramedSnappyCompressorOutputStream::new)),
        "deflate64", Coders.codec("decode", Coders.reading(Deflate64CompressorInputStream::new), null)));
  }
}
