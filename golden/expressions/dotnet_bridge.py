from typing import Any

from addyrt.dotnet import clr_type

Form = clr_type("System.Windows.Forms.Form")


def show_form(title: Any) -> None:
    form = Form()
    form.text = title
    form.show_dialog()
