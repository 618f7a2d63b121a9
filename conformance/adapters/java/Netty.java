import io.netty.buffer.*;
import io.netty.channel.ChannelHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.compression.*;
import java.io.IOException;
import java.util.Map;

/** The adapter for Netty's Snappy: the raw coder, and the handlers for frames, with checksums on. */
public final class Netty {
  static JavaZip.Reply runRaw(JavaZip.Transfer transfer) throws IOException {
    ByteBuf input = Unpooled.wrappedBuffer(transfer.input);
    ByteBuf output = Unpooled.buffer();
    if (transfer.request.verb().equals("decode")) {
      new Snappy().decode(input, output);
    } else {
      new Snappy().encode(input, output, transfer.input.length);
    }
    return Coders.whole(transfer, ByteBufUtil.getBytes(output));
  }

  /** Sends the input through a channel with one handler, and closes the channel. */
  static JavaZip.Reply runFramed(JavaZip.Transfer transfer) throws IOException {
    boolean decode = transfer.request.verb().equals("decode");
    ChannelHandler handler = decode ? new SnappyFrameDecoder(true) : new SnappyFrameEncoder();
    EmbeddedChannel channel = new EmbeddedChannel(handler);
    try {
      ByteBuf input = Unpooled.wrappedBuffer(transfer.input);
      if (decode) channel.writeInbound(input); else channel.writeOutbound(input);
      channel.finish();
      for (ByteBuf part; (part = decode ? channel.readInbound() : channel.readOutbound()) != null; ) {
        transfer.buffer = ByteBufUtil.getBytes(part);
        part.release();
        transfer.keep(transfer.buffer.length);
      }
      return transfer.reply("ok");
    } finally {
      channel.finishAndReleaseAll();
    }
  }

  public static void main(String[] arguments) throws IOException {
    String version = Snappy.class.getPackage().getImplementationVersion().replace(".Final", "");
    JavaZip.serve("Netty " + version, Map.of(
        "snappy", Coders.codec("decode encode", Netty::runRaw, Netty::runRaw),
        "snappy-framed", Coders.codec("decode encode", Netty::runFramed, Netty::runFramed)));
  }
}
