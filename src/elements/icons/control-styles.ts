import type { CSSResultGroup } from 'lit';
import { themeStyles } from '../../render/theme/theme.js';
import { shapeIconStyles } from '../../render/views/shape-icon.js';
import { sliderStyles } from '../minimap/slider-styles.js';
import { controlStyles as baseStyles } from '../toolbox/styles.js';
import { iconStyles } from './styles.js';

/** Styles for a Lit element of your own, so that its buttons, sliders and icons look like the toolbar's in every theme. */
export const controlStyles: CSSResultGroup = [themeStyles, baseStyles, iconStyles, shapeIconStyles, sliderStyles];
