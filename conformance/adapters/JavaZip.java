import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.stream.Collectors;
import java.util.zip.*;

/**
 * An adapter for java.util.zip, and a template for others. Run it as `java JavaZip.java`. That works
 * for a single file only, so the protocol is here too, and the adapters in java/ take it from here.
 */
public final class JavaZip {
  static final String ALL = "decode encode input-chunks output-chunks chunk-lists unfinished"
      + " pause flush levels=0,1,2,3,4,5,6,7,8,9";
  /** With less room, zlib, which is underneath, may repeat a flush marker without end. */
  static final int FLUSH_ROOM = 7;

  record Message(String verb, Map<String, String> fields, byte[] body) {
    int number(String key, int otherwise) {
      return fields.containsKey(key) ? Integer.parseInt(fields.get(key)) : otherwise;
    }

    byte[] dictionary() {
      return Arrays.copyOf(body, number("dictionary", 0));
    }
  }

  record Reply(String header, byte[] body) {
    Reply(String header, String text) {
      this(header, String.valueOf(text).getBytes(StandardCharsets.UTF_8));
    }
  }

  /** The sizes that `in=` or `out=` lists. The last one repeats. */
  static final class Sizes {
    final int[] sizes;
    int taken;

    Sizes(Message request, String key, int otherwise) {
      String list = request.fields.getOrDefault(key, String.valueOf(otherwise));
      sizes = Arrays.stream(list.split(",")).mapToInt(Integer::parseInt).toArray();
    }

    int next() {
      return sizes[Math.min(taken++, sizes.length - 1)];
    }
  }

  static final class OutputFull extends IOException {}

  /** The input of one request, in chunks, and its output. */
  static final class Transfer {
    final Message request;
    final byte[] input;
    final Sizes in;
    final Sizes out;
    final ByteArrayOutputStream output = new ByteArrayOutputStream();
    final List<Integer> marks = new ArrayList<>();
    byte[] buffer = {};
    int given;
    int paused = -1;

    Transfer(Message request) {
      this.request = request;
      input = Arrays.copyOfRange(request.body, request.number("dictionary", 0), request.body.length);
      in = new Sizes(request, "in", Integer.MAX_VALUE);
      out = new Sizes(request, "out", 16384);
    }

    /** The next chunk, which ends at `end` or at the pause if either comes sooner. */
    byte[] chunk(int end) {
      int pause = request.number("pause", end);
      if (given == pause && paused < 0) paused = output.size();
      int left = (given < pause ? Math.min(pause, end) : end) - given;
      int size = left == 0 ? 0 : Math.min(in.next(), left);
      return Arrays.copyOfRange(input, given, given += size);
    }

    /** The room in `buffer` for the next call: none, or at least `least` bytes. */
    int room(int least) {
      int room = out.next();
      if (room > 0) room = Math.max(room, least);
      if (buffer.length < room) buffer = new byte[room];
      return room;
    }

    /** Adds the first `count` bytes of `buffer` to the output, and returns `count`. */
    int keep(int count) throws OutputFull {
      output.write(buffer, 0, count);
      if (output.size() > request.number("limit", 0)) throw new OutputFull();
      return count;
    }

    /** The steps before the rest of the input. */
    String[] steps() {
      String flush = request.fields.get("flush");
      String steps = flush != null ? flush + ",sync" : request.fields.get("steps");
      return steps == null ? new String[0] : steps.split(",");
    }

    Reply reply(String header) {
      String list = marks.stream().map(String::valueOf).collect(Collectors.joining(","));
      if (!list.isEmpty()) header += (request.fields.containsKey("flush") ? " flushed=" : " marks=") + list;
      if (request.fields.containsKey("pause")) header += " paused=" + (paused < 0 ? output.size() : paused);
      return new Reply(header, output.toByteArray());
    }
  }

  /** The input as a socket would deliver it: what is available ends with the chunk. */
  static final class ChunkStream extends InputStream {
    final Transfer transfer;
    ByteArrayInputStream chunk = new ByteArrayInputStream(new byte[0]);

    ChunkStream(Transfer transfer) {
      this.transfer = transfer;
    }

    /** Waits for a byte or for the end, as a read must. */
    InputStream arrived() {
      int end = transfer.input.length;
      while (chunk.available() == 0 && transfer.given < end) {
        chunk = new ByteArrayInputStream(transfer.chunk(end));
      }
      return chunk;
    }

    @Override public int read() throws IOException {
      return arrived().read();
    }

    @Override public int read(byte[] bytes, int offset, int length) throws IOException {
      return length == 0 ? 0 : arrived().read(bytes, offset, length);
    }

    @Override public int available() {
      return chunk.available();
    }
  }

  /** Reads a decoding stream to its end, and closes it. */
  static Reply readAll(InputStream stream, Transfer transfer) throws IOException {
    try (stream) {
      while (true) {
        int room = transfer.room(0);
        int count = stream.read(transfer.buffer, 0, room);
        if (count < 0) return transfer.reply("ok");
        transfer.keep(count);
      }
    }
  }

  static Reply gunzip(Transfer transfer) throws IOException {
    try {
      return readAll(new GZIPInputStream(new ChunkStream(transfer)), transfer);
    } catch (EOFException error) {
      return new Reply("reject unfinished=1", error.getMessage());
    } catch (ZipException error) {
      return new Reply("reject", error.getMessage());
    }
  }

  static Inflater inflater;

  static Reply inflate(boolean raw, Transfer transfer) throws IOException {
    if (inflater != null && transfer.request.fields.containsKey("reuse")) {
      inflater.reset();
    } else {
      if (inflater != null) inflater.end();
      inflater = new Inflater(raw);
    }
    byte[] dictionary = transfer.request.dictionary();
    try {
      if (raw && dictionary.length > 0) inflater.setDictionary(dictionary);
      inflater.setInput(transfer.chunk(transfer.input.length));
      while (!inflater.finished()) {
        int room = transfer.room(0);
        int count = transfer.keep(inflater.inflate(transfer.buffer, 0, room));
        if (inflater.needsDictionary()) {
          if (dictionary.length == 0) return new Reply("reject", "it needs a dictionary");
          inflater.setDictionary(dictionary);
        } else if (count < room && inflater.needsInput() && !inflater.finished()) {
          if (transfer.given == transfer.input.length) {
            return new Reply("reject unfinished=1", "the stream has not ended");
          }
          inflater.setInput(transfer.chunk(transfer.input.length));
        }
      }
      return transfer.reply("ok consumed=" + inflater.getBytesRead());
    } catch (DataFormatException | IllegalArgumentException error) {
      return new Reply("reject", error.getMessage());
    }
  }

  /** Takes a stream that encodes into the transfer's output through the steps, and closes it. */
  static Reply writeAll(OutputStream stream, Transfer transfer) throws IOException {
    try (stream) {
      for (String step : transfer.steps()) {
        if (step.equals("sync")) {
          stream.flush();
          transfer.marks.add(transfer.output.size());
        } else if (!step.equals("finish")) { // It is always a call of its own.
          int end = transfer.given + Integer.parseInt(step);
          do stream.write(transfer.chunk(end)); while (transfer.given < end);
        }
      }
      while (transfer.given < transfer.input.length) stream.write(transfer.chunk(transfer.input.length));
    }
    return transfer.reply("ok");
  }

  static Reply gzip(Transfer transfer) throws IOException {
    int level = transfer.request.number("level", 6);
    return writeAll(new GZIPOutputStream(transfer.output, true) {{ def.setLevel(level); }}, transfer);
  }

  static Deflater deflater;

  /** Calls the deflater until it leaves some of its room. */
  static void drain(Transfer transfer, int flush) throws OutputFull {
    int room;
    do {
      room = transfer.room(flush == Deflater.NO_FLUSH ? 0 : FLUSH_ROOM);
    } while (transfer.keep(deflater.deflate(transfer.buffer, 0, room, flush)) == room);
  }

  /** Writes the input up to `end`. With `finish`, that order goes with the last chunk. */
  static void write(Transfer transfer, int end, boolean finish) throws OutputFull {
    do {
      deflater.setInput(transfer.chunk(end));
      boolean isLast = finish && transfer.given == end;
      if (isLast) deflater.finish();
      do {
        int room = transfer.room(0);
        transfer.keep(deflater.deflate(transfer.buffer, 0, room));
      } while (isLast ? !deflater.finished() : !deflater.needsInput());
    } while (transfer.given < end);
  }

  static Reply deflate(boolean raw, Transfer transfer) throws IOException {
    Message request = transfer.request;
    if (deflater != null && request.fields.containsKey("reuse")) {
      deflater.reset();
      deflater.setLevel(request.number("level", 6));
    } else {
      if (deflater != null) deflater.end();
      deflater = new Deflater(request.number("level", 6), raw);
    }
    deflater.setStrategy(switch (request.fields.getOrDefault("option:strategy", "default")) {
      case "filtered" -> Deflater.FILTERED;
      case "huffman-only" -> Deflater.HUFFMAN_ONLY;
      default -> Deflater.DEFAULT_STRATEGY;
    });
    if (request.dictionary().length > 0) deflater.setDictionary(request.dictionary());
    // A new level or strategy takes effect only after the next call, so it gets a call of its own.
    deflater.deflate(new byte[0]);
    int end = transfer.input.length;
    for (String step : transfer.steps()) {
      if (step.equals("sync") || step.equals("full")) {
        drain(transfer, step.equals("sync") ? Deflater.SYNC_FLUSH : Deflater.FULL_FLUSH);
        transfer.marks.add(transfer.output.size());
      } else if (step.startsWith("level:")) {
        deflater.setLevel(Integer.parseInt(step.split(":")[1]));
        drain(transfer, Deflater.NO_FLUSH);
      } else if (!step.equals("finish")) {
        write(transfer, transfer.given + Integer.parseInt(step), false);
      } else if (transfer.given < end) {
        write(transfer, end, false);
      }
    }
    write(transfer, end, true);
    return transfer.reply("ok");
  }

  /** What an adapter does with the requests for one codec. */
  interface Coder {
    Reply run(Transfer transfer) throws IOException;
  }

  record Codec(String capabilities, Coder decoder, Coder encoder) {
    Reply answer(Message request) throws IOException {
      try {
        return (request.verb.equals("decode") ? decoder : encoder).run(new Transfer(request));
      } catch (OutputFull full) {
        return new Reply("full", "");
      }
    }
  }

  static final DataInputStream IN = new DataInputStream(new BufferedInputStream(System.in));
  static final DataOutputStream OUT =
      new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));

  static Message readMessage() throws IOException {
    String[] words = new String(IN.readNBytes(IN.readInt()), StandardCharsets.UTF_8).split(" ");
    Map<String, String> fields = new HashMap<>();
    for (int i = 1; i < words.length; i++) fields.put(words[i].split("=")[0], words[i].split("=")[1]);
    return new Message(words[0], fields, IN.readNBytes(IN.readInt()));
  }

  static void writeMessage(String header, byte[] body) throws IOException {
    for (byte[] field : List.of(header.getBytes(StandardCharsets.UTF_8), body)) {
      OUT.writeInt(field.length);
      OUT.write(field);
    }
    OUT.flush();
  }

  /** Answers requests until standard input ends. */
  static void serve(String name, Map<String, Codec> codecs) throws IOException {
    Codec codec = codecs.get(readMessage().fields.get("codec"));
    writeMessage(codec == null ? "unsupported" : "ready " + codec.capabilities,
        name.getBytes(StandardCharsets.UTF_8));
    try {
      while (codec != null) {
        Message request = readMessage();
        Reply reply = codec.answer(request);
        writeMessage(reply.header + " id=" + request.fields.get("id"), reply.body);
      }
    } catch (EOFException end) {
      // lzcheck has no more requests.
    }
  }

  public static void main(String[] arguments) throws IOException {
    String unlessGzip = ALL + " consumed dictionary reuse steps=sync,full,level,finish"
        + " option:strategy=default,filtered,huffman-only";
    serve("Java " + System.getProperty("java.version"), Map.of(
        "deflate", new Codec(unlessGzip, each -> inflate(true, each), each -> deflate(true, each)),
        "zlib", new Codec(unlessGzip, each -> inflate(false, each), each -> deflate(false, each)),
        "gzip", new Codec(ALL + " steps=sync,finish", JavaZip::gunzip, JavaZip::gzip)));
  }
}
