' Binds a workbook's HT_ formulas to this copy of the add-in.
Option Explicit
Option Private Module

' Excel puts this before a function that it did not know when the workbook was saved.
Private Const UNKNOWN_MARK As String = "_xludf."
' And this before one of xlwings Lite's.
Private Const LITE_MARK As String = "_xldudf_"
Private Const CELLS_IN_A_READ As Long = 50000
Private Const MOST_PROTECTED_CELLS As Long = 2000000
Private Const MOST_LISTED As Long = 10

' False if Excel was not ready, as happens while a workbook leaves Protected View.
Public Function Relinked(ByVal book As Workbook) As Boolean
    Dim linked As Boolean, sheet As Worksheet, unbound As Collection
    On Error GoTo notReady
    If Not book.IsAddin Then
        Set unbound = New Collection
        linked = RedirectLinks(book)
        For Each sheet In book.Worksheets
            ' With no link, a generated workbook's formulas may be unbound behind their stored results.
            ReenterFormulas sheet, Not linked, unbound
        Next sheet
        If unbound.Count > 0 Then TellUnbound book, Listed(unbound)
    End If
    Relinked = True
notReady:
End Function

Public Sub TellUnbound(ByVal book As Workbook, ByVal places As String)
    If Not Application.Visible Then Exit Sub ' nobody could close the message
    MsgBox "HT_ formulas in " & book.Name & " could not be bound to this add-in, so they may show #NAME? or an old result:" _
        & vbLf & vbLf & places & vbLf & vbLf _
        & "Unprotect the sheet if need be, select each one, and press F2 and Enter, or Ctrl+Shift+Enter for an array.", _
        vbExclamation, "hydroxl"
End Sub

Private Function Listed(ByVal places As Collection) As String
    Dim i As Long
    Listed = places(1)
    For i = 2 To places.Count
        If i > MOST_LISTED Then
            Listed = Listed & " and " & (places.Count - MOST_LISTED) & " more"
            Exit Function
        End If
        Listed = Listed & ", " & places(i)
    Next i
End Function

' Excel saves the path of the author's add-in with each formula. True if the book has such a link.
Private Function RedirectLinks(ByVal book As Workbook) As Boolean
    Dim links As Variant, link As Variant
    links = book.LinkSources(xlExcelLinks)
    If Not IsArray(links) Then Exit Function
    For Each link In links
        If StrComp(FileNameOf(link), ThisWorkbook.Name, vbTextCompare) = 0 Then
            RedirectLinks = True
            If StrComp(link, ThisWorkbook.FullName, vbTextCompare) <> 0 Then
                book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
            End If
        End If
    Next link
End Function

Private Function FileNameOf(ByVal location As String) As String
    FileNameOf = Mid$(location, InStrRev(Replace(location, "/", "\"), "\") + 1)
End Function

Private Sub ReenterFormulas(ByVal sheet As Worksheet, ByVal everyOne As Boolean, ByVal unbound As Collection)
    Dim ours As Collection, cell As Range, calculationWas As Long, eventsWere As Boolean
    Set ours = CellsThatCallUs(sheet)
    If ours.Count = 0 Then Exit Sub
    calculationWas = Application.Calculation
    eventsWere = Application.EnableEvents
    On Error GoTo failed
    Application.Calculation = xlCalculationManual
    Application.EnableEvents = False
    For Each cell In ours
        If NeedsEntering(cell, everyOne) Then
            If Not Reentered(cell) Then unbound.Add sheet.Name & "!" & cell.Address(False, False)
        End If
    Next cell
    GoTo restore
failed:
    unbound.Add "the sheet " & sheet.Name
restore:
    Application.EnableEvents = eventsWere
    Application.Calculation = calculationWas
End Sub

' Reads the formulas in bulk. Range.Find would be quicker, but it changes the user's Find settings.
Private Function CellsThatCallUs(ByVal sheet As Worksheet) As Collection
    Dim found As Collection, formulaCells As Range, area As Range, top As Long, height As Long, rowsInARead As Long
    Set found = New Collection
    Set CellsThatCallUs = found
    Set formulaCells = CellsWithFormulas(sheet)
    If formulaCells Is Nothing Then Exit Function
    For Each area In formulaCells.Areas
        rowsInARead = CELLS_IN_A_READ \ area.Columns.Count
        For top = 1 To area.Rows.Count Step rowsInARead
            height = area.Rows.Count - top + 1
            If height > rowsInARead Then height = rowsInARead
            AddCallers area.Cells(top, 1).Resize(height, area.Columns.Count), found
        Next top
    Next area
End Function

Private Function CellsWithFormulas(ByVal sheet As Worksheet) As Range
    Dim eventsWere As Boolean
    eventsWere = Application.EnableEvents
    Application.EnableEvents = False ' SpecialCells would run the workbook's SelectionChange
    On Error GoTo refused ' on a sheet with no formula, and on a protected one
    Set CellsWithFormulas = sheet.UsedRange.SpecialCells(xlCellTypeFormulas)
    Application.EnableEvents = eventsWere
    Exit Function
refused:
    Application.EnableEvents = eventsWere
    If sheet.ProtectContents Then
        If sheet.UsedRange.CountLarge <= MOST_PROTECTED_CELLS Then Set CellsWithFormulas = sheet.UsedRange
    End If
End Function

Private Sub AddCallers(ByVal block As Range, ByVal found As Collection)
    Dim formulas As Variant, r As Long, c As Long
    On Error GoTo hidden ' a protected sheet may hide its formulas
    formulas = block.Formula
    If Not IsArray(formulas) Then
        If Len(FirstCall(formulas)) > 0 Then found.Add block
        Exit Sub
    End If
    For r = 1 To UBound(formulas, 1)
        For c = 1 To UBound(formulas, 2)
            If Len(FirstCall(formulas(r, c))) > 0 Then found.Add block.Cells(r, c)
        Next c
    Next r
hidden:
End Sub

' Such as "HT_LAMBDA(", or "" if this is no formula that calls one of our functions.
Private Function FirstCall(ByVal content As String) As String
    Dim start As Long, bracket As Long
    If Left$(content, 1) <> "=" Then Exit Function
    content = Unmarked(content)
    start = InStr(1, content, "HT_", vbTextCompare)
    Do While start > 0
        bracket = InStr(start, content, "(")
        If bracket = 0 Then Exit Function
        If Not (UCase$(Mid$(content, start - 1, 1)) Like "[A-Z0-9_]") Then
            If Not (UCase$(Mid$(content, start, bracket - start)) Like "*[!A-Z0-9_]*") Then
                FirstCall = Mid$(content, start, bracket - start + 1)
                Exit Function
            End If
        End If
        start = InStr(start + 1, content, "HT_", vbTextCompare)
    Loop
End Function

' An array is entered once, by its first cell.
Private Function NeedsEntering(ByVal cell As Range, ByVal everyOne As Boolean) As Boolean
    If cell.HasArray Then
        If cell.Address <> cell.CurrentArray.Cells(1, 1).Address Then Exit Function
    End If
    NeedsEntering = everyOne Or IsMarked(cell.Formula) Or ShowsNameError(cell)
End Function

Private Function ShowsNameError(ByVal cell As Range) As Boolean
    If IsError(cell.Value2) Then ShowsNameError = (CStr(cell.Value2) = CStr(CVErr(xlErrName)))
End Function

' As Object, because Excel 2019 and older have no Formula2 to compile against.
Private Function Reentered(ByVal cell As Object) As Boolean
    On Error GoTo refused ' the formula then stays as it was
    If cell.HasArray Then
        If Not EnteredAsArray(cell) Then
            Reentered = EditedInPlace(cell)
            Exit Function
        End If
    ElseIf CanSpill(cell) Then
        cell.Formula2 = Unmarked(cell.Formula2) ' Formula would add an @ and stop the spill
    Else
        cell.Formula = Unmarked(cell.Formula)
    End If
    Reentered = True
refused:
End Function

Private Function EnteredAsArray(ByVal cell As Range) As Boolean
    On Error GoTo refused ' over 255 characters, which Excel is reported to count in R1C1 form
    cell.CurrentArray.FormulaArray = Unmarked(cell.FormulaArray)
    EnteredAsArray = True
refused:
End Function

' Replace has Excel read a formula again, at any length. It is given no option, as each would stay among the
' user's Find settings. Those can then keep it from matching, so each edit is one that can be seen.
Private Function EditedInPlace(ByVal cell As Range) As Boolean
    Dim before As String, opening As String
    before = cell.Formula
    If IsMarked(before) Then
        cell.CurrentArray.Replace UNKNOWN_MARK & "HT_", "HT_"
        cell.CurrentArray.Replace LITE_MARK & "HT_", "HT_"
        EditedInPlace = Not IsMarked(cell.Formula)
    Else
        opening = FirstCall(before)
        cell.CurrentArray.Replace opening, opening & " "
        EditedInPlace = (cell.Formula <> before)
        If EditedInPlace Then cell.CurrentArray.Replace opening & " ", opening
    End If
End Function

Private Function CanSpill(ByVal cell As Object) As Boolean
    On Error GoTo older
    CanSpill = Len(cell.Formula2) > 0
older:
End Function

Private Function IsMarked(ByVal content As String) As Boolean
    IsMarked = (Unmarked(content) <> content)
End Function

Private Function Unmarked(ByVal content As String) As String
    Unmarked = Replace(content, UNKNOWN_MARK & "HT_", "HT_", 1, -1, vbTextCompare)
    Unmarked = Replace(Unmarked, LITE_MARK & "HT_", "HT_", 1, -1, vbTextCompare)
End Function
