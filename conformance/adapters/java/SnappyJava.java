import java.io.IOException;
import java.util.Map;
import org.xerial.snappy.*;

/** The adapter for snappy-java, whose framing is its own. It leaves the raw format to libsnappy. */
public final class SnappyJava {
  public static void main(String[] arguments) throws IOException {
    JavaZip.serve("snappy-java", Map.of(
        "snappy-framed", Coders.codec("decode encode input-chunks flush",
            Coders.reading(SnappyFramedInputStream::new), Coders.writing(SnappyFramedOutputStream::new))));
  }
}
