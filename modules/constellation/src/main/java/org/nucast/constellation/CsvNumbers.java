package org.nucast.constellation;

import static org.nucast.constellation.internal.SpreadsheetText.quote;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the real and complex numbers of one file, and sees that they agree on their decimal mark. */
final class CsvNumbers {
    static final String UNSIGNED = "(?:\\d++[.,]?+\\d*+|[.,]\\d++)(?:[eE][+-]?\\d++)?";

    private static final Pattern REAL = Pattern.compile("[+-]?" + UNSIGNED);

    /** Like 1-2i, (1+0j), -j or 3*i. */
    private static final Pattern COMPLEX = Pattern.compile(
            "\\(?(?:([+-]?" + UNSIGNED + ") *(?=[+-]))?(\\+?-?) *(?:(" + UNSIGNED + ")\\*?)?[ijIJ]\\)?");

    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

    record Complex(double i, double q) {}

    private final PointRows table;
    private int decimalPointLine;
    private int decimalCommaLine;
    private boolean commaIsSurelyDecimal;

    CsvNumbers(PointRows table) {
        this.table = table;
    }

    static boolean isReal(String cell) {
        return REAL.matcher(cell).matches();
    }

    /** With an imaginary part. A bare i is left out, since that is a heading. */
    static boolean isComplex(String cell) {
        return cell.length() > 1 && COMPLEX.matcher(cell).matches();
    }

    /** NaN if the cell holds anything else. */
    static double valueOf(String cell) {
        return isReal(cell) ? Double.parseDouble(cell.replace(',', '.')) : Double.NaN;
    }

    double real(String cell, int line, String column) {
        double value = valueOf(cell);
        if (!Double.isFinite(value)) {
            throw table.error(line, quote(cell) + " in the column " + column + " is not a finite number");
        }
        noteDecimalMark(cell, line);
        return value;
    }

    Complex complex(String cell, int line, String column) {
        Matcher parts = COMPLEX.matcher(cell);
        if (!parts.matches()) {
            return new Complex(real(cell, line, column), 0);
        }
        double size = parts.group(3) == null ? 1 : real(parts.group(3), line, column);
        return new Complex(
                parts.group(1) == null ? 0 : real(parts.group(1), line, column),
                parts.group(2).endsWith("-") ? -size : size);
    }

    /** Where a file has both marks, one of them may group thousands. */
    private void noteDecimalMark(String digits, int line) {
        if (digits.contains(",")) {
            decimalCommaLine = line;
            commaIsSurelyDecimal |=
                    table.delimiter() == ';' || !THOUSANDS.matcher(digits).matches();
        } else if (digits.contains(".")) {
            decimalPointLine = line;
        }
        if (decimalCommaLine > 0 && decimalPointLine > 0) {
            int other = Math.min(decimalCommaLine, decimalPointLine);
            throw table.error(
                    line, quote(digits) + " has another decimal mark than line " + other + "; use one throughout");
        }
    }

    /** Call it when all have been read. */
    void requireClearDecimalMark() {
        if (decimalCommaLine > 0 && !commaIsSurelyDecimal) {
            throw table.error(decimalCommaLine, "a comma may mark decimals or thousands here; use decimal points");
        }
    }
}
