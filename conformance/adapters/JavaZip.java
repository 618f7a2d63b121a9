import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.zip.*;

/** An adapter for java.util.zip, and a template for others. Run it as `java JavaZip.java`. */
public final class JavaZip {
  record Message(String verb, Map<String, String> fields, byte[] body) {
    int number(String key, int otherwise) {
      return fields.containsKey(key) ? Integer.parseInt(fields.get(key)) : otherwise;
    }
  }

  record Reply(String header, byte[] body) {
    Reply(String header, String text) {
      this(header, String.valueOf(text).getBytes(StandardCharsets.UTF_8));
    }
  }

  static final DataInputStream IN = new DataInputStream(new BufferedInputStream(System.in));
  static final DataOutputStream OUT =
      new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));

  static Message read() throws IOException {
    String[] words = new String(IN.readNBytes(IN.readInt()), StandardCharsets.UTF_8).split(" ");
    Map<String, String> fields = new HashMap<>();
    for (int i = 1; i < words.length; i++) fields.put(words[i].split("=")[0], words[i].split("=")[1]);
    return new Message(words[0], fields, IN.readNBytes(IN.readInt()));
  }

  static void write(String header, byte[] body) throws IOException {
    for (byte[] field : List.of(header.getBytes(StandardCharsets.UTF_8), body)) {
      OUT.writeInt(field.length);
      OUT.write(field);
    }
    OUT.flush();
  }

  static Reply gunzip(byte[] input, int limit) {
    try (InputStream stream = new GZIPInputStream(new ByteArrayInputStream(input))) {
      byte[] data = stream.readNBytes(limit + 1);
      return data.length > limit ? new Reply("full", "") : new Reply("ok", data);
    } catch (IOException error) {
      return new Reply("reject", error.getMessage());
    }
  }

  static Reply inflate(boolean raw, byte[] dictionary, byte[] input, int limit) {
    Inflater inflater = new Inflater(raw);
    try {
      if (raw && dictionary.length > 0) inflater.setDictionary(dictionary);
      inflater.setInput(input);
      ByteArrayOutputStream data = new ByteArrayOutputStream();
      byte[] chunk = new byte[65536];
      while (!inflater.finished()) {
        int count = inflater.inflate(chunk);
        data.write(chunk, 0, count);
        if (data.size() > limit) return new Reply("full", "");
        if (inflater.needsDictionary()) {
          if (dictionary.length == 0) return new Reply("reject", "it needs a dictionary");
          inflater.setDictionary(dictionary);
        } else if (count == 0 && !inflater.finished()) {
          return new Reply("reject", "the stream has not ended");
        }
      }
      return new Reply("ok consumed=" + inflater.getBytesRead(), data.toByteArray());
    } catch (DataFormatException | IllegalArgumentException error) {
      return new Reply("reject", error.getMessage());
    } finally {
      inflater.end();
    }
  }

  static Reply encode(String codec, int level, byte[] dictionary, byte[] input) throws IOException {
    Deflater deflater = new Deflater(level, codec.equals("deflate"));
    if (dictionary.length > 0) deflater.setDictionary(dictionary);
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try (OutputStream stream = codec.equals("gzip")
        ? new GZIPOutputStream(output) : new DeflaterOutputStream(output, deflater)) {
      stream.write(input);
    } finally {
      deflater.end();
    }
    return new Reply("ok", output.toByteArray());
  }

  static Reply answer(String codec, Message request) throws IOException {
    int split = request.number("dictionary", 0);
    byte[] dictionary = Arrays.copyOf(request.body, split);
    byte[] input = Arrays.copyOfRange(request.body, split, request.body.length);
    int limit = request.number("limit", 0);
    if (request.verb.equals("encode")) {
      return encode(codec, request.number("level", 6), dictionary, input);
    }
    if (codec.equals("gzip")) return gunzip(input, limit);
    return inflate(codec.equals("deflate"), dictionary, input, limit);
  }

  public static void main(String[] arguments) throws IOException {
    String codec = read().fields.get("codec");
    String header = switch (codec) {
      case "deflate", "zlib" -> "ready decode encode consumed dictionary levels=1,6,9";
      case "gzip" -> "ready decode encode";
      default -> "unsupported";
    };
    write(header, ("Java " + System.getProperty("java.version")).getBytes(StandardCharsets.UTF_8));
    try {
      while (true) {
        Message request = read();
        Reply reply = answer(codec, request);
        write(reply.header + " id=" + request.fields.get("id"), reply.body);
      }
    } catch (EOFException end) {
      // lzcheck has no more requests.
    }
  }
}
