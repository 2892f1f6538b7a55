// peers.py for hwp2hwpx, whose Python package starts a JVM for each file: java -cp JAR Peers.java hwpx OUTPUT_FOLDER FILE...
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import kr.dogfoot.hwp2hwpx.Hwp2Hwpx;
import kr.dogfoot.hwplib.reader.HWPReader;
import kr.dogfoot.hwpxlib.writer.HWPXWriter;

class Peers {
    public static void main(String[] arguments) throws Exception {
        StringJoiner results = new StringJoiner(",", "[", "]");
        for (int number = 0; number + 2 < arguments.length; number++) {
            Path output = Path.of(arguments[1], number + "." + arguments[0]);
            long start = System.nanoTime();
            try {
                HWPXWriter.toFilepath(Hwp2Hwpx.toHWPX(HWPReader.fromFile(arguments[number + 2])), output.toString());
                results.add("[" + number + "," + (System.nanoTime() - start) / 1e9 + "," + Files.size(output) + "]");
            } catch (Exception | OutOfMemoryError refusal) {
                // A file that a library cannot convert is left out for all of them.
            }
        }
        Files.writeString(Path.of(arguments[1], "results.json"), results.toString());
    }
}
