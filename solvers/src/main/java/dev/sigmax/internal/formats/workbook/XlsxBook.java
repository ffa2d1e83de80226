package dev.sigmax.internal.formats.workbook;

import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.formats.stream.Xml;
import dev.sigmax.internal.formats.table.Cell;
import dev.sigmax.internal.formats.table.CellRange;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** An Office Open XML workbook. Whatever the standard lets a writer leave out, such as styles and positions, may be absent. */
final class XlsxBook implements Book {
    /** Excel's built-in number formats that show a date or a time. */
    private static final Pattern DATE_ID = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
    private static final Pattern DATE_PART = Pattern.compile("(?i)[dmy]|h:");
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final Source source;
    private final ZipFile zip;
    private final Map<Sheet, String> sheetParts = new LinkedHashMap<>();
    private final Map<String, String> rangeNames = new LinkedHashMap<>();
    private final List<String> sharedTexts = new ArrayList<>();
    private final List<Boolean> dateStyles = new ArrayList<>();
    private boolean from1904;

    /** Whether the writer asks for every formula to be calculated, as libraries do that store a zero for each. */
    private boolean uncalculated;

    /** Whether Sigmax wrote it. It stores values as 2019.0, which then cannot pass for a header. */
    private boolean own;

    private record Link(String type, String part) {}

    XlsxBook(Source source, ZipFile zip) throws IOException {
        this.source = source;
        this.zip = zip;
        String main = partOfType(links("_rels/.rels", ""), "officeDocument", "xl/workbook.xml");
        String folder = main.substring(0, main.lastIndexOf('/') + 1);
        var links = links(folder + "_rels/" + main.substring(folder.length()) + ".rels", folder);
        if (!main.endsWith(".xml") || !walk(main, element -> describe(element, links)) || sheetParts.isEmpty()) {
            throw source.fault("it is an archive but no Excel workbook: save it as .xlsx, or unpack it");
        }
        walk(partOfType(links, "sharedStrings", folder + "sharedStrings.xml"), element -> {
            if (element.getLocalName().equals("si")) {
                sharedTexts.add(richText(element));
            }
        });
        readStyles(partOfType(links, "styles", folder + "styles.xml"));
        walk(
                "docProps/app.xml",
                element -> own |= element.getLocalName().equals("Application")
                        && element.getElementText().equals(XlsxWriter.APPLICATION));
    }

    /** Walks a part of the archive, and tells whether there is one. */
    private boolean walk(String part, Xml.Visitor visitor) throws IOException {
        var entry = zip.stream()
                .filter(found -> found.getName()
                        .replace('\\', '/')
                        .replaceFirst("^/", "")
                        .equalsIgnoreCase(part))
                .findFirst();
        if (entry.isPresent()) {
            try (var in = zip.getInputStream(entry.get())) {
                Xml.walk(source, in, visitor);
            }
        }
        return entry.isPresent();
    }

    private Map<String, Link> links(String part, String folder) throws IOException {
        var links = new HashMap<String, Link>();
        walk(part, element -> {
            String target = Xml.attribute(element, "Target");
            links.put(
                    Xml.attribute(element, "Id"),
                    new Link(
                            Xml.attribute(element, "Type"),
                            target.startsWith("/") ? target.substring(1) : folder + target));
        });
        return links;
    }

    private static String partOfType(Map<String, Link> links, String type, String usual) {
        return links.values().stream()
                .filter(link -> link.type().endsWith("/" + type))
                .map(Link::part)
                .findFirst()
                .orElse(usual);
    }

    private void describe(XMLStreamReader element, Map<String, Link> links) throws XMLStreamException {
        switch (element.getLocalName()) {
            case "sheet" -> {
                var link = links.get(Xml.attribute(element, "id"));
                if (link != null && !link.type().endsWith("/chartsheet")) {
                    sheetParts.put(
                            new Sheet(
                                    unescape(Xml.attribute(element, "name")),
                                    Xml.attribute(element, "state").matches("|visible")),
                            link.part());
                }
            }
            // Sheets may each have a range of the same name, which then names none.
            case "definedName" ->
                rangeNames.merge(Xml.attribute(element, "name"), element.getElementText(), (a, b) -> a + "," + b);
            case "workbookPr" -> from1904 |= isSet(element, "date1904");
            case "calcPr" -> uncalculated = isSet(element, "fullCalcOnLoad");
            default -> {}
        }
    }

    private static boolean isSet(XMLStreamReader element, String name) {
        return Xml.attribute(element, name).matches("1|true");
    }

    private void readStyles(String part) throws IOException {
        var codes = new HashMap<String, String>();
        var section = new StringBuilder();
        walk(part, element -> {
            String name = element.getLocalName();
            String id = Xml.attribute(element, "numFmtId");
            if (name.endsWith("Xfs")) {
                section.replace(0, section.length(), name);
            } else if (name.equals("numFmt") && section.isEmpty()) {
                codes.put(id, Xml.attribute(element, "formatCode"));
            } else if (name.equals("xf") && section.toString().equals("cellXfs")) {
                dateStyles.add(
                        codes.containsKey(id)
                                ? DATE_PART
                                        .matcher(LITERALS.matcher(codes.get(id)).replaceAll(""))
                                        .find()
                                : DATE_ID.matcher(id).matches());
            }
        });
    }

    /** The runs of a text, without the hints for pronouncing it. */
    private static String richText(XMLStreamReader element) throws XMLStreamException {
        var text = new StringBuilder();
        Xml.children(element, child -> {
            if (child.getLocalName().equals("t")) {
                text.append(unescape(child.getElementText()));
            } else if (child.getLocalName().equals("r")) {
                text.append(richText(child));
            }
        });
        return text.toString();
    }

    /** What XML cannot hold is written like _x000D_. */
    private static String unescape(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    @Override
    public List<Sheet> sheets() {
        return List.copyOf(sheetParts.keySet());
    }

    @Override
    public Map<String, String> rangeNames() {
        return rangeNames;
    }

    @Override
    public void read(Sheet sheet, Rows rows) throws IOException {
        int[] number = {0};
        boolean found = walk(Objects.requireNonNull(sheetParts.get(sheet)), element -> {
            if (element.getLocalName().equals("row")) {
                String position = Xml.attribute(element, "r");
                number[0] = position.isEmpty() ? number[0] + 1 : Integer.parseInt(position);
                rows.accept(number[0], row(element));
            }
        });
        if (!found) {
            throw source.fault("its sheet " + Source.quote(sheet.name()) + " is lost: save it again");
        }
    }

    private List<Cell> row(XMLStreamReader row) throws XMLStreamException {
        var cells = new ArrayList<Cell>();
        int[] column = {-1};
        Xml.children(row, element -> {
            if (element.getLocalName().equals("c")) {
                String position = Xml.attribute(element, "r");
                column[0] = position.isEmpty()
                        ? column[0] + 1
                        : CellRange.parse(source, position).firstColumn();
                SheetCells.place(cells, column[0], cell(element));
            }
        });
        return cells;
    }

    private Cell cell(XMLStreamReader element) throws XMLStreamException {
        String type = Xml.attribute(element, "t");
        String style = Xml.attribute(element, "s");
        var parts = new HashMap<String, String>();
        Xml.children(element, child -> {
            if (child.getLocalName().equals("is")) {
                parts.put("v", richText(child));
            } else if (child.getLocalName().equals("v") || child.getLocalName().equals("f")) {
                parts.put(child.getLocalName(), child.getElementText());
            }
        });
        String value = parts.getOrDefault("v", "");
        String formula = parts.get("f");
        // A formula whose result is the empty text has a value, and its type says so.
        boolean blank = value.isBlank()
                && (!type.equals("str")
                        || !parts.containsKey("v")
                        || (uncalculated && formula != null && !formula.contains("\"\"")));
        if (formula != null && (blank || (uncalculated && value.matches("0(\\.0)?")))) {
            return SheetCells.uncalculated(formula);
        }
        if (value.isBlank()) {
            return Cell.EMPTY;
        }
        return switch (type) {
            case "s" -> SheetCells.text(sharedTexts.get(Integer.parseInt(value.strip())));
            case "b" -> SheetCells.text(Boolean.toString(value.matches("1|true")));
            case "d" -> SheetCells.date(value);
            case "str" -> SheetCells.text(unescape(value));
            case "e", "inlineStr" -> SheetCells.text(value);
            default -> number(value.strip(), style.isEmpty() ? 0 : Integer.parseInt(style));
        };
    }

    private Cell number(String value, int style) {
        if (style < dateStyles.size() && dateStyles.get(style) && Numerals.isPlain(value, '.')) {
            return SheetCells.date(Double.parseDouble(value), from1904);
        }
        return own ? new Cell(value, Cell.Form.TYPED) : SheetCells.number(value);
    }
}
