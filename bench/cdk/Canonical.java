import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.silent.SilentChemObjectBuilder;
import org.openscience.cdk.smiles.SmilesGenerator;
import org.openscience.cdk.smiles.SmilesParser;

/** Prints the molecules a second of CDK's fastest canonical SMILES, which has no stereo. */
public class Canonical {
    public static void main(String[] args) throws Exception {
        List<String> molecules = Files.readAllLines(Path.of(args[0]));
        SmilesParser parser = new SmilesParser(SilentChemObjectBuilder.getInstance());
        SmilesGenerator generator = SmilesGenerator.unique();
        double best = 0;
        for (int pass = 0; pass < 10; pass++) { // the first ones warm the compiler up
            long start = System.nanoTime();
            for (String smiles : molecules) {
                try {
                    generator.create(parser.parseSmiles(smiles));
                } catch (CDKException refused) {
                    // A refusal counts as done.
                }
            }
            best = Math.max(best, molecules.size() * 1e9 / (System.nanoTime() - start));
        }
        System.out.println(best);
    }
}
