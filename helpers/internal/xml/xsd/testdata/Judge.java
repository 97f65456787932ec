import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import javax.xml.XMLConstants;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.ValidatorHandler;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Gives the verdicts of the JDK's Xerces, for the differential tests.
 *
 * <p>Each line of input is "schema" or "document", a space, and in Base64 the
 * paths of a schema's files, one a line, or a document to validate against the
 * last schema. Each line of output is a verdict, a space and the first message.
 */
public class Judge extends DefaultHandler {
    private final XMLReader reader;
    private String firstError;

    Judge() throws Exception {
        SAXParserFactory parsers = SAXParserFactory.newInstance();
        parsers.setNamespaceAware(true);
        parsers.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
        reader = parsers.newSAXParser().getXMLReader();
        reader.setErrorHandler(this);
    }

    @Override
    public void error(SAXParseException e) {
        if (firstError == null) {
            firstError = e.getMessage();
        }
    }

    String load(String paths) throws SAXException {
        Source[] sources = paths.lines().map(path -> new StreamSource(new File(path))).toArray(Source[]::new);
        SchemaFactory schemas = SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI);
        schemas.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "file");
        schemas.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        try {
            ValidatorHandler validator = schemas.newSchema(sources).newValidatorHandler();
            validator.setErrorHandler(this);
            reader.setContentHandler(validator);
            return "loaded ";
        } catch (SAXException e) {
            return "refused " + e.getMessage();
        }
    }

    String validate(byte[] document) {
        firstError = null;
        try {
            reader.parse(new InputSource(new ByteArrayInputStream(document)));
        } catch (SAXException | IOException e) {
            return "malformed " + e.getMessage();
        }
        return firstError == null ? "valid " : "invalid " + firstError;
    }

    public static void main(String[] args) throws Exception {
        // Lengths are in characters, which Xerces otherwise counts in UTF-16 units.
        System.setProperty("com.sun.org.apache.xerces.internal.impl.dv.xs.useCodePointCountForStringLength", "true");
        Judge judge = new Judge();
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII));
        try (PrintWriter out = new PrintWriter(System.out, false, StandardCharsets.UTF_8)) {
            for (String line; (line = in.readLine()) != null; ) {
                String[] words = line.split(" ", 2);
                byte[] data = Base64.getDecoder().decode(words[1]);
                String verdict = words[0].equals("schema") ? judge.load(new String(data, StandardCharsets.UTF_8)) : judge.validate(data);
                out.print(verdict.replaceAll("[\r\n]", " ") + "\n");
            }
        }
    }
}
