package dev.sigmax.internal.formats.workbook;

import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.formats.table.Cell;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.OldExcelFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.SheetVisibility;

/** A workbook of Excel 97 to 2003, read by Apache POI. */
final class XlsBook implements Book, AutoCloseable {
    private final HSSFWorkbook book;

    XlsBook(Source source) throws IOException {
        try (var file = new POIFSFileSystem(source.file().toFile(), true)) {
            book = new HSSFWorkbook(file.getRoot(), false);
        } catch (EncryptedDocumentException e) {
            throw source.fault("it has a password: save it without one", e);
        } catch (OldExcelFormatException e) {
            throw source.fault("it is a workbook from before Excel 97: save it as .xlsx", e);
        }
    }

    @Override
    public List<Sheet> sheets() {
        return IntStream.range(0, book.getNumberOfSheets())
                .mapToObj(k -> new Sheet(book.getSheetName(k), book.getSheetVisibility(k) == SheetVisibility.VISIBLE))
                .toList();
    }

    @Override
    public Map<String, String> rangeNames() {
        var names = new LinkedHashMap<String, String>();
        for (var name : book.getAllNames()) {
            if (!name.isFunctionName() && name.getRefersToFormula() != null) {
                names.merge(name.getNameName(), name.getRefersToFormula(), (a, b) -> a + "," + b);
            }
        }
        return names;
    }

    @Override
    public void read(Sheet sheet, Rows rows) {
        var evaluator = book.getCreationHelper().createFormulaEvaluator();
        for (var row : book.getSheet(sheet.name())) {
            var cells = new ArrayList<Cell>();
            for (var cell : row) {
                try {
                    if (mayBeUncalculated(cell)) {
                        evaluator.evaluateFormulaCell(cell);
                    }
                    SheetCells.place(cells, cell.getColumnIndex(), cell(cell));
                } catch (RuntimeException e) {
                    if (cell.getCellType() != CellType.FORMULA) {
                        throw e;
                    }
                    SheetCells.place(cells, cell.getColumnIndex(), SheetCells.uncalculated(cell.getCellFormula()));
                }
            }
            rows.accept(row.getRowNum() + 1, cells);
        }
    }

    /** Libraries that write formulas store a zero or a blank for their values. */
    private static boolean mayBeUncalculated(org.apache.poi.ss.usermodel.Cell cell) {
        return cell.getCellType() == CellType.FORMULA
                && switch (cell.getCachedFormulaResultType()) {
                    case NUMERIC -> cell.getNumericCellValue() == 0;
                    case STRING -> cell.getStringCellValue().isEmpty();
                    default -> false;
                };
    }

    private Cell cell(org.apache.poi.ss.usermodel.Cell cell) {
        return switch (cell.getCellType() == CellType.FORMULA
                ? cell.getCachedFormulaResultType()
                : cell.getCellType()) {
            case NUMERIC ->
                DateUtil.isCellDateFormatted(cell)
                        ? SheetCells.date(
                                cell.getNumericCellValue(),
                                book.getInternalWorkbook().isUsing1904DateWindowing())
                        : SheetCells.number(
                                BigDecimal.valueOf(cell.getNumericCellValue()).toPlainString());
            case STRING -> SheetCells.text(cell.getStringCellValue());
            case BOOLEAN -> SheetCells.text(Boolean.toString(cell.getBooleanCellValue()));
            case ERROR ->
                SheetCells.text(FormulaError.forInt(cell.getErrorCellValue()).getString());
            default -> Cell.EMPTY;
        };
    }

    @Override
    public void close() throws IOException {
        book.close();
    }
}
