package org.vicino.testbed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.vicino.sandbox.Checkout;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * A module of this build, as its POM describes it.
 *
 * @param path from the root of the checkout
 */
public record MavenModule(String path) {
    public static List<MavenModule> all() {
        return new MavenModule(".")
                .values("//modules/module").stream().map(MavenModule::new).toList();
    }

    /** The OSGi bundles of the product. */
    public static List<MavenModule> bundles() {
        return all().stream()
                .filter(module -> module.values("/project/parent/artifactId").contains("bundles")
                        && !module.path.startsWith("features/"))
                .toList();
    }

    public Path folder() {
        return Checkout.root().resolve(path);
    }

    public String artifact() {
        return values("/project/artifactId").get(0);
    }

    /** The artifacts of this build that it depends on, apart from its tests. */
    public List<String> dependencies() {
        return values("/project/dependencies/dependency[groupId='org.vicino' and not(scope='test')]/artifactId");
    }

    private List<String> values(String xpath) {
        try {
            Document pom = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(folder().resolve("pom.xml").toFile());
            NodeList nodes = (NodeList)
                    XPathFactory.newDefaultInstance().newXPath().evaluate(xpath, pom, XPathConstants.NODESET);
            return IntStream.range(0, nodes.getLength())
                    .mapToObj(i -> nodes.item(i).getTextContent())
                    .toList();
        } catch (IOException | ParserConfigurationException | SAXException | XPathExpressionException e) {
            throw new IllegalStateException("Cannot read the POM of " + path, e);
        }
    }
}
