#include "reports/exports/exports.hpp"
#include "text/encoding.hpp"
#include "text/file_error.hpp"
#include "text/output_file.hpp"

#include <fmt/format.h>
#include <unistd.h>
#include <xlsxwriter.h>

#include <utility>
#include <variant>

namespace panelgate::reports {
namespace {

using Cell = std::variant<std::string, std::optional<double>>;
using Row = std::vector<Cell>;

Row heading() {
    constexpr std::array names{"run_id",    "started_at",  "station", "model",       "serial",
                               "lot",       "operator",    "plan",    "virtual",     "reference",
                               "revision",  "run_verdict", "reason",  "step",        "id",
                               "condition", "value",       "unit",    "uncertainty", "min",
                               "max",       "verdict",     "class",   "source",      "note"};
    Row row;
    for (const char* name : names) {
        row.emplace_back(std::string(name));
    }
    return row;
}

class TableExporter : public Exporter {
public:
    void add(const records::Run& run) final {
        const auto word = [](auto value) {
            return std::string(to_string(value));
        };
        const auto flag = [](bool set) {
            return std::optional<double>(set ? 1 : 0);
        };
        const Row common{run.id,
                         run.started_at,
                         run.station,
                         run.model,
                         run.serial,
                         run.lot,
                         run.operator_name,
                         run.plan,
                         flag(run.is_virtual),
                         flag(run.is_reference),
                         run.revision,
                         word(run.verdict),
                         run.reason};
        bool has_values = false;
        for (const auto& attempt : run.attempts) {
            for (const auto& each : attempt.standing()) {
                Row row = common;
                row.insert(row.end(),
                           {attempt.step, each.id, each.condition, each.value, symbol(each.unit),
                            each.uncertainty, each.min, each.max, word(each.verdict),
                            each.kind == "module" ? word(each.defect_class) : "", each.source,
                            each.note});
                write(row);
                has_values = true;
            }
        }
        if (!has_values) {
            Row row = common;
            row.resize(heading().size());
            write(row);
        }
    }

private:
    virtual void write(const Row& row) = 0;
};

class CsvExporter final : public TableExporter {
public:
    explicit CsvExporter(const std::string& path) : file_(path) {
        // Without this mark, Excel does not take the file for UTF-8.
        file_.write("\xEF\xBB\xBF");
        write(heading());
    }

    void finish() override { file_.finish(); }

private:
    /// A spreadsheet would run text that starts like a formula, unless an apostrophe comes first.
    /// Where it splits at semicolons, only quotes keep the rest of the text in its cell.
    static std::string as_text(const std::string& text) {
        const auto first = text.find_first_not_of(' ');
        const bool is_formula =
            first != std::string::npos &&
            std::string_view("=+-@\t\r\n").find(text[first]) != std::string_view::npos;
        std::string safe = is_formula ? "'" : "";
        for (const char letter : text::as_utf8(text)) {
            safe.append(letter == '"' ? 2 : 1, letter);
        }
        return safe.find_first_of(",;\"\t\r\n") == std::string::npos ? safe : '"' + safe + '"';
    }

    void write(const Row& row) override {
        std::vector<std::string> cells;
        for (const Cell& cell : row) {
            const auto* number = std::get_if<std::optional<double>>(&cell);
            cells.push_back(number == nullptr ? as_text(std::get<std::string>(cell))
                            : *number         ? fmt::format("{}", **number)
                                              : "");
        }
        file_.write(fmt::format("{}\r\n", fmt::join(cells, ",")));
    }

    text::OutputFile file_;
};

class XlsxExporter final : public TableExporter {
public:
    explicit XlsxExporter(std::string path)
        : path_(std::move(path)), draft_(fmt::format("{}.{}.part", path_, getpid())) {
        lxw_workbook_options options{};
        options.constant_memory = LXW_TRUE;
        options.use_zip64 = LXW_FALSE;
        book_ = workbook_new_opt(draft_.c_str(), &options);
        bold_ = workbook_add_format(book_);
        format_set_bold(bold_);
        begin_sheet();
    }

    ~XlsxExporter() override {
        if (book_ != nullptr) {
            workbook_close(book_);
        }
        unlink(draft_.c_str());
    }

    XlsxExporter(const XlsxExporter&) = delete;
    XlsxExporter& operator=(const XlsxExporter&) = delete;

    void finish() override {
        check(workbook_close(std::exchange(book_, nullptr)));
        if (std::rename(draft_.c_str(), path_.c_str()) != 0) {
            throw text::FileError(
                fmt::format("cannot write {}: {}", path_, std::generic_category().message(errno)));
        }
    }

private:
    void check(lxw_error error) const {
        if (error != LXW_NO_ERROR) {
            throw text::FileError(fmt::format("cannot write {}: {}", path_, lxw_strerror(error)));
        }
    }

    void begin_sheet() {
        sheet_ = workbook_add_worksheet(book_, nullptr);
        check(sheet_ == nullptr ? LXW_ERROR_CREATING_TMPFILE : LXW_NO_ERROR);
        worksheet_freeze_panes(sheet_, 1, 0);
        worksheet_set_column(sheet_, 0, static_cast<lxw_col_t>(heading().size() - 1), 16, nullptr);
        row_ = 0;
        put(heading(), bold_);
    }

    void write(const Row& row) override {
        if (row_ == LXW_ROW_MAX) {
            begin_sheet();
        }
        put(row, nullptr);
    }

    void put(const Row& row, lxw_format* format) {
        lxw_col_t column = 0;
        for (const Cell& cell : row) {
            if (const auto* text = std::get_if<std::string>(&cell)) {
                // The library passes text of the form <r>...</r> on as markup.
                const std::string plain =
                    (text->starts_with("<r>") ? " " : "") + text::as_utf8(*text);
                check(worksheet_write_string(sheet_, row_, column, plain.c_str(), format));
            } else if (const auto& number = std::get<std::optional<double>>(cell)) {
                check(worksheet_write_number(sheet_, row_, column, *number, format));
            }
            ++column;
        }
        ++row_;
    }

    std::string path_;
    std::string draft_;
    lxw_workbook* book_ = nullptr;
    lxw_worksheet* sheet_ = nullptr;
    lxw_format* bold_ = nullptr;
    lxw_row_t row_ = 0;
};

} // namespace

std::unique_ptr<Exporter> export_csv(const std::string& path) {
    return std::make_unique<CsvExporter>(path);
}

std::unique_ptr<Exporter> export_xlsx(const std::string& path) {
    return std::make_unique<XlsxExporter>(path);
}

} // namespace panelgate::reports
