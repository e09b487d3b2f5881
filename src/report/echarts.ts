// The parts of ECharts that the add-in draws with, so that its bundle holds no others.
import { BarChart, LineChart, SankeyChart } from "echarts/charts";
import { GraphicComponent, GridComponent, LegendComponent } from "echarts/components";
import { init, use } from "echarts/core";
import { SVGRenderer } from "echarts/renderers";

use([BarChart, LineChart, SankeyChart, GraphicComponent, GridComponent, LegendComponent, SVGRenderer]);

export { init };
