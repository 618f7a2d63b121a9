import java.io.IOException;
import java.util.Map;
import net.jpountz.lz4.*;
import net.jpountz.xxhash.*;

/** The adapter for lz4-java's safe instance, which is pure Java. */
public final class Lz4Java {
  static final LZ4Factory LZ4 = LZ4Factory.safeInstance();
  static final XXHash32 HASH = XXHashFactory.safeInstance().hash32();

  static LZ4Compressor compressor(JavaZip.Transfer transfer) {
    int level = transfer.request.number("level", 0);
    return level == 0 ? LZ4.fastCompressor() : LZ4.highCompressor(level);
  }

  static JavaZip.Reply decodeBlock(JavaZip.Transfer transfer) throws IOException {
    byte[] buffer = Coders.outputBuffer(transfer.request);
    return Coders.whole(transfer, buffer, LZ4.safeDecompressor().decompress(transfer.input, buffer));
  }

  static JavaZip.Reply encodeBlock(JavaZip.Transfer transfer) throws IOException {
    return Coders.whole(transfer, compressor(transfer).compress(transfer.input));
  }

  static JavaZip.Reply encodeFrame(JavaZip.Transfer transfer) throws IOException {
    long unknownSize = -1;
    return JavaZip.writeAll(new LZ4FrameOutputStream(transfer.output,
        LZ4FrameOutputStream.BLOCKSIZE.SIZE_64KB, unknownSize, compressor(transfer), HASH,
        LZ4FrameOutputStream.FLG.Bits.BLOCK_INDEPENDENCE,
        LZ4FrameOutputStream.FLG.Bits.CONTENT_CHECKSUM), transfer);
  }

  public static void main(String[] arguments) throws IOException {
    String both = "decode encode levels=0,9";
    JavaZip.serve("lz4-java", Map.of(
        "lz4-block", Coders.codec(both + " marker exact-output", Lz4Java::decodeBlock, Lz4Java::encodeBlock),
        "lz4", Coders.codec(both + " flush",
            Coders.reading(in -> new LZ4FrameInputStream(in, LZ4.safeDecompressor(), HASH)),
            Lz4Java::encodeFrame)));
  }
}
