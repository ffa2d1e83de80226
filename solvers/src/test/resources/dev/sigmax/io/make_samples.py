"""Writes the sample files beside this script with other programs' libraries, so that the tests of the readers
are independent.

Needs NumPy, SciPy, h5py, XlsxWriter and xlwt.
"""

from datetime import date
from pathlib import Path

import h5py
import numpy as np
import scipy.io
import scipy.sparse
import xlsxwriter
import xlwt

HERE = Path(__file__).parent
A = np.array([[1.0, 0, 3], [0, 5, 200]])


def store(parent: h5py.Group, name: str, value: object) -> h5py.HLObject:
    """Stores a value as MATLAB does: transposed, with its class in an attribute."""
    if isinstance(value, dict):
        node, kind = parent.create_group(name), "struct"
        for field, member in value.items():
            store(node, field, member)
    else:
        data = np.atleast_2d(np.asarray(value))
        kind = {"float32": "single", "uint8": "uint8"}.get(data.dtype.name, "double")
        if isinstance(value, str):
            data, kind = np.array([[ord(c) for c in value]], "uint16"), "char"
        elif data.dtype == bool:
            data, kind = data.astype("uint8"), "logical"
        elif data.dtype == complex:
            data = np.rec.fromarrays([data.real, data.imag], names="real,imag")
        elif data.dtype == object:
            refs = parent.file.require_group("#refs#")
            members = [store(refs, f"{name}{k}", m).ref for k, m in enumerate(data.flat)]
            data, kind = np.array([members], h5py.ref_dtype), "cell"
        node = parent.create_dataset(name, data=data.T, compression="gzip" if kind == "double" else None)
    node.attrs["MATLAB_class"] = np.bytes_(kind)
    return node


def workspaces() -> None:
    cells = np.empty((1, 2), dtype=object)
    cells[0, :] = [A, A.T]
    common = {
        "dense": A,
        "bytes": A.astype("uint8"),
        "flags": A > 2,
        "pages": np.stack([A, -A - 1], axis=2),
        "cells": cells,
        "waves": A * 1j,
        "run": {"count": 7.0, "note": "text", "result": A.astype("float32")},
    }
    sparse = scipy.sparse.csc_matrix(A)
    scipy.io.savemat(HERE / "v7.mat", {**common, "thin": sparse}, do_compression=True)
    with h5py.File(HERE / "v73.mat", "w", userblock_size=512) as file:
        for name, value in common.items():
            store(file, name, value)
        group = file.create_group("thin")
        group.attrs["MATLAB_class"] = np.bytes_("double")
        group.attrs["MATLAB_sparse"] = np.uint64(2)
        group["data"] = sparse.data
        group["ir"] = sparse.indices.astype("uint64")
        group["jc"] = sparse.indptr.astype("uint64")
    with (HERE / "v73.mat").open("r+b") as raw:
        raw.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")


def arrays() -> None:
    types = [
        "<f2",
        ">f2",
        "<f4",
        ">f8",
        "<g",
        "<i2",
        ">i4",
        "<i8",
        "u1",
        ">u2",
        "<u4",
        ">u8",
    ]
    named = {np.dtype(t).str: np.asfortranarray(A.astype(t)) for t in types}
    stack = np.asfortranarray(np.stack([A, -A - 1]))
    np.savez_compressed(HERE / "types.npz", stack=stack, objects=A.astype(object), **named)
    scipy.sparse.save_npz(HERE / "csc.npz", scipy.sparse.csc_matrix(A))
    scipy.sparse.save_npz(HERE / "csr.npz", scipy.sparse.csr_matrix(A))


def workbook() -> None:
    with xlsxwriter.Workbook(HERE / "book.xlsx") as book:
        book.add_worksheet("Cover").write_row("A1", ["Version", 3])
        risk = book.add_worksheet("Desk's risk")
        risk.merge_range("B2:E2", "Risk by desk")
        risk.write_row("D4", ["x", "NA"])
        risk.write_row("C5", ["a", "0,5", 0.125])
        risk.write("C6", "b")
        risk.write_formula("D6", "=E5*8", None, 1)
        risk.write_formula("E6", "=NA()", None, "#N/A")
        book.define_name("Block", "='Desk''s risk'!$D$4:$E$5")
        prices = book.add_worksheet("Prices")
        prices.write_row("A1", ["Day", "p"])
        day = book.add_format({"num_format": "dd/mm/yyyy"})
        money = book.add_format({"num_format": '[Red]0.00" USD"'})
        for k in range(3):
            prices.write_datetime(k + 1, 0, date(2024, 2, 27 + k), day)
            prices.write_number(k + 1, 1, k + 0.5, money)
        faulty = book.add_worksheet("Faulty")
        faulty.hide()
        faulty.write_row("A1", [1, 2])
        faulty.write("A2", 3)
        faulty.write_formula("B2", "=1/0", None, "#DIV/0!")
        faulty.write_formula("A5", "=A1+1", None, "")


def old_formats() -> None:
    variables = {"dense": A, "bytes": A.astype("u1"), "thin": scipy.sparse.csc_matrix(A), "note": "text"}
    scipy.io.savemat(HERE / "v4.mat", variables, format="4")
    scipy.io.savemat(HERE / "logical.mat", {"A": scipy.sparse.csc_matrix(np.array([[1, 0, 1, 1], [0, 1, 1, 0]]) > 0)})
    book = xlwt.Workbook()
    book.add_sheet("Cover").write(0, 0, "Prices of the week")
    prices = book.add_sheet("Prices")
    for j, name in enumerate(["Day", "Zürich", "twice"]):
        prices.write(0, j, name)
    for k in range(2):
        prices.write(k + 1, 0, date(2024, 2, 27 + k), xlwt.easyxf(num_format_str="DD/MM/YYYY"))
        prices.write(k + 1, 1, k + 0.5)
        prices.write(k + 1, 2, xlwt.Formula(f"2*B{k + 2}"))
    book.save(HERE / "old.xls")


if __name__ == "__main__":
    workspaces()
    arrays()
    workbook()
    old_formats()
