/** Pairs of a draw.io name and a built-in shape's, written `drawio:BuiltIn`. */
function pairs(prefix: string, list: string): [string, string][] {
  return list
    .trim()
    .split(/\s+/)
    .map((pair) => (prefix + pair).split(':') as [string, string]);
}

/** The built-in shape for each of draw.io's. Where there is a figure too, the figure is used if this does not fit. */
export const BUILT_INS: ReadonlyMap<string, string> = new Map([
  ...pairs(
    '',
    `ellipse:Ellipse rhombus:Diamond hexagon:Hexagon parallelogram:Parallelogram trapezoid:Trapezoid step:Chevron
    cloud:Cloud cylinder:Cylinder cylinder2:Cylinder cylinder3:Cylinder note:Note note2:Note
    line:Line image:Image process:PredefinedProcess document:Document card:Card tape:PunchedTape
    internalStorage:InternalStorage manualInput:ManualInput offPageConnector:OffPageConnector dataStorage:StoredData
    delay:Delay display:Display orEllipse:Or sumEllipse:SummingJunction sortShape:Sort collate:Collate
    tapeData:SequentialAccessStorage singleArrow:RightArrow doubleArrow:LeftRightArrow`,
  ),
  ...pairs(
    'mxgraph.flowchart.',
    `card:Card collate:Collate data:Data database:MagneticDisk decision:Decision delay:Delay display:Display
    direct_data:DirectAccessStorage document:Document document2:Document extract_or_measurement:Extract
    internal_storage:InternalStorage manual_input:ManualInput manual_operation:ManualOperation merge_or_storage:Merge
    multi-document:Multidocument off-page_reference:OffPageConnector on-page_reference:Connector or:SummingJunction
    paper_tape:PunchedTape predefined_process:PredefinedProcess preparation:Preparation process:Process sort:Sort
    sequential_data:SequentialAccessStorage start_1:Ellipse start_2:Ellipse stored_data:StoredData
    summing_function:Or terminator:Terminator transfer:RightArrow`,
  ),
  ...pairs(
    'mxgraph.basic.',
    `rect:Rectangle star:FivePointStar 4_point_star:FourPointStar 4_point_star_2:FourPointStar octagon:Octagon
    octagon2:Octagon pentagon:RegularPentagon acute_triangle:IsoscelesTriangle orthogonal_triangle:RightTriangle
    cross2:Cross document:Note diag_snip_rect:SnipDiagonalCornerRectangle diag_round_rect:RoundDiagonalCornerRectangle
    corner_round_rect:RoundSingleCornerRectangle`,
  ),
  ...pairs(
    'mxgraph.arrows.',
    `arrow_right:RightArrow arrow_left:LeftArrow arrow_up:UpArrow arrow_down:DownArrow chevron_arrow:Chevron
    two_way_arrow_horizontal:LeftRightArrow two_way_arrow_vertical:UpDownArrow quad_arrow:QuadArrow
    signal-in_arrow:Pentagon striped_arrow:StripedRightArrow u_turn_arrow:UTurnArrow triad_arrow:LeftRightUpArrow`,
  ),
  ...pairs(
    'mxgraph.arrows2.',
    `quadArrow:QuadArrow triadArrow:LeftRightUpArrow stripedArrow:StripedRightArrow bendArrow:BentArrow
    calloutArrow:RightArrowCallout calloutDoubleArrow:LeftRightArrowCallout calloutQuadArrow:QuadArrowCallout`,
  ),
  ['mxgraph.networks.cloud', 'Cloud'],
]);
