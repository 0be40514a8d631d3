# Written by `python -m docs.stub`, from the declared inputs. Each type is named for the unit of a bare number.
# fmt: off
from typing import Any, Protocol, TypeAlias

from hydroxl.api import friction_factor as friction_factor
from hydroxl.api.results import Result as Result
from hydroxl.api.results import RiskResult as RiskResult
from hydroxl.cases.report import InputError as InputError
from hydroxl.fitting.calibration import Calibration as Calibration
from hydroxl.version import __version__ as __version__

__all__ = [
    'Calibration', 'InputError', 'Result', 'RiskResult', '__version__', 'booster_stations', 'calibrate',
    'critical_velocity', 'design_check', 'envelope', 'friction', 'friction_factor', 'hydraulic_gradient', 'network',
    'operating_point', 'optimum', 'pipe_diameter', 'pressure_profile', 'risk', 'slurry_properties', 'system_head',
    'transient'
]

Pa: TypeAlias = object
Pa_per_m: TypeAlias = object
Pa_s: TypeAlias = object
Pa_s_n: TypeAlias = object
W: TypeAlias = object
deg: TypeAlias = object
degC: TypeAlias = object
h: TypeAlias = object
kg_m2: TypeAlias = object
kg_per_m3: TypeAlias = object
kg_per_s: TypeAlias = object
m: TypeAlias = object
m3: TypeAlias = object
m3_per_s: TypeAlias = object
m_per_m: TypeAlias = object
m_per_s: TypeAlias = object
mm_per_year: TypeAlias = object
number: TypeAlias = object
per_kW: TypeAlias = object
per_kWh: TypeAlias = object
per_kg: TypeAlias = object
per_m: TypeAlias = object
per_m3: TypeAlias = object
rpm: TypeAlias = object
s: TypeAlias = object
table: TypeAlias = object
text: TypeAlias = object
year: TypeAlias = object

class _OperatingPoint(Protocol):
    def __call__(
        self, cases: table = None, *, model: text = None, critical_model: text = None, flow: m3_per_s = None,
        velocity: m_per_s = None, throughput: kg_per_s = None, gradient: m_per_m = None,
        pressure_gradient: Pa_per_m = None, velocity_ratio: number = None, diameter: m = None, pipe: text = None,
        length: m = None, lift: m = 0.0, angle: deg = 0.0, minor_loss_factor: number = 1.0, fitting_loss: number = 0.0,
        roughness: m = None, pipe_material: text = None, service_hours: h = 0.0, lining_thickness: m = 0.0,
        wall_thickness: m = None, pipe_modulus: Pa = None, wave_speed: m_per_s = None, pressure_rating: Pa = None,
        maker_rating: Pa = None, allowable_stress: Pa = None, sections: table = None, catalogue: table = None,
        survey: table = None, chainage_basis: text = 'along', slope_from: text = None, sump_level: m = None,
        sump_pressure: Pa = 0.0, extra_lift: m = 0.0, extra_length: m = 0.0, digging_depth: m = 0.0,
        outlet_pressure: Pa = 0.0, min_line_pressure: Pa = None, closure_time: s = None, pipe_condition: text = 'new',
        wear_allowance: m = 0.0, pump_type: text = 'centrifugal', stopped_station: text = None,
        pump_max_pressure: Pa = None, relief_pressure: Pa = None, gland_flow: m3_per_s = 0.0, water_from: m = None,
        water_to: m = None, shutdown: text = None, rested_yield_stress: Pa = None, flow_regime: text = 'full',
        friction_coefficient: number = None, friction_exponent: number = None, log_friction_a: number = None,
        log_friction_b: number = None, friction_law: text = None, drag_reduction: number = 0.0,
        drag_reducer: text = 'no', carrier: text = 'water', temperature: degC = 20.0, carrier_pressure: Pa = 101325.0,
        carrier_density: kg_per_m3 = None, carrier_viscosity: Pa_s = None, solids_density: kg_per_m3 = None,
        cv: number = None, cw: number = None, slurry_density: kg_per_m3 = None, particle_size: m = None, d85: m = None,
        p80: m = None, particle_shape: text = 'natural', grading: table = None, minerals: table = None,
        critical_velocity: m_per_s = None, fine_share: number = None, medium_share: number = None,
        coarse_share: number = None, medium_size: m = None, medium_settling_velocity: m_per_s = None,
        bed_friction: number = 0.4, yield_stress: Pa = None, plastic_viscosity: Pa_s = None, rheology: table = None,
        pump_curve: table = None, pump: text = None, pump_fit: text = 'power', pump_shutoff_head: m = None,
        pump_coefficient: number = None, pump_exponent: number = None, pump_factor: number = None,
        head_ratio: number = None, efficiency_ratio: number = None, impeller_diameter: m = None, derating: text = 'hi',
        air_share: number = 0.0, curve_speed: rpm = None, pump_speed: rpm = None, speed_ratio: number = 1.0,
        speed_control: text = 'none', min_speed_ratio: number = 0.3, max_speed_ratio: number = None,
        pump_head_factor: number = 1.0, pumps_in_series: number = 1.0, pumps_in_parallel: number = 1.0,
        pump_efficiency: number = None, best_efficiency_flow: m3_per_s = None, motor_reserve: number = 0.3,
        motor_rating: W = None, suction_head: m = None, suction_loss: m = 0.0, atmospheric_pressure: Pa = 101325.0,
        altitude: m = None, vapour_pressure: Pa = None, npsh_available: m = None, npsh_required: m = None,
        event: text = None, closing_valve: text = None, closure_exponent: number = 1.0, closure_curve: table = None,
        tripped_station: text = None, pump_inertia: kg_m2 = None, stop_time: s = None, check_valve: text = 'yes',
        relief_diameter: m = None, relief_set_pressure: Pa = None, relief_type: text = 'valve', relief_at: text = None,
        air_volume: m3 = None, vessel_at: text = None, reaches: number = None, duration: s = None,
        trace_chainage: m = None, min_velocity_ratio: number = 1.1, min_paste_gradient: Pa_per_m = 1000.0,
        min_stability_ratio: number = 1.2, min_npsh_ratio: number = 1.3, max_pressure_ratio: number = 1.0,
        max_model_spread: number = 0.5, min_best_efficiency_ratio: number = 0.5,
        max_best_efficiency_ratio: number = 1.2, max_velocity: m_per_s = None, top_size: m = None,
        max_slope: number = 0.1, max_depth_ratio: number = 0.7, units: text = 'SI', tailings_coefficient: number = 3.3,
        tailings_delta: number = 0.056, tailings_j: number = 0.2, four_component_factor: number = 1.0,
        four_component_weight: number = 0.5, consistency: Pa_s_n = None, flow_index: number = None,
        kril_rho0_ratio: number = None, kril_a: number = None, kril_omega: number = None, kril_phi: number = None,
        kril_n: number = None, kril_k0: number = 0.4, kril_diffusivity: number = 0.25,
        wasp_bed_coefficient: number = 82.0, auto_factor: number = 1.0, durand_coefficient: number = 81.0,
        durand_exponent: number = 1.5, yield_factor: number = 2.6666666666666665, viscosity_factor: number = 8.0,
        medium_coefficient: number = 0.35, wilson_factor: number = 1.0, wilson_v50: m_per_s = None,
        wilson_exponent: number = None, kril_sigma: number = None, kril_sm: number = 0.6, kril_h_cr: number = None,
        kril_a_cr: number = None, kril_rho0_ratio_cr: number = None, kril_psi0: number = None, kril_m: number = None,
        kril_alpha: number = 1.0, kril_beta: number = 1.0, wasp_coefficient: number = 3.116,
        auto_deposit_factor: number = 1.0, oroskar_coefficient: number = 1.85, oroskar_eddy_fraction: number = 1.0,
        wilson_deposit_factor: number = 1.0, wilson_deposit: text = 'largest', bed_concentration: number = 0.6,
        wilson_incline: number = 0.35, **synonyms: Any
    ) -> Result: ...

class _Calibrate(Protocol):
    def __call__(
        self, cases: table = None, *, fit: text = None, model: text = None, critical_model: text = None,
        flow: m3_per_s = None, velocity: m_per_s = None, throughput: kg_per_s = None, gradient: m_per_m = None,
        pressure_gradient: Pa_per_m = None, velocity_ratio: number = None, diameter: m = None, pipe: text = None,
        length: m = None, lift: m = 0.0, angle: deg = 0.0, minor_loss_factor: number = 1.0, fitting_loss: number = 0.0,
        roughness: m = None, pipe_material: text = None, service_hours: h = 0.0, lining_thickness: m = 0.0,
        wall_thickness: m = None, pipe_modulus: Pa = None, wave_speed: m_per_s = None, pressure_rating: Pa = None,
        maker_rating: Pa = None, allowable_stress: Pa = None, sections: table = None, catalogue: table = None,
        survey: table = None, chainage_basis: text = 'along', slope_from: text = None, sump_level: m = None,
        sump_pressure: Pa = 0.0, extra_lift: m = 0.0, extra_length: m = 0.0, digging_depth: m = 0.0,
        outlet_pressure: Pa = 0.0, min_line_pressure: Pa = None, closure_time: s = None, pipe_condition: text = 'new',
        wear_allowance: m = 0.0, pump_type: text = 'centrifugal', stopped_station: text = None,
        pump_max_pressure: Pa = None, relief_pressure: Pa = None, gland_flow: m3_per_s = 0.0, water_from: m = None,
        water_to: m = None, shutdown: text = None, rested_yield_stress: Pa = None, flow_regime: text = 'full',
        friction_coefficient: number = None, friction_exponent: number = None, log_friction_a: number = None,
        log_friction_b: number = None, friction_law: text = None, drag_reduction: number = 0.0,
        drag_reducer: text = 'no', carrier: text = 'water', temperature: degC = 20.0, carrier_pressure: Pa = 101325.0,
        carrier_density: kg_per_m3 = None, carrier_viscosity: Pa_s = None, solids_density: kg_per_m3 = None,
        cv: number = None, cw: number = None, slurry_density: kg_per_m3 = None, particle_size: m = None, d85: m = None,
        p80: m = None, particle_shape: text = 'natural', grading: table = None, minerals: table = None,
        critical_velocity: m_per_s = None, fine_share: number = None, medium_share: number = None,
        coarse_share: number = None, medium_size: m = None, medium_settling_velocity: m_per_s = None,
        bed_friction: number = 0.4, yield_stress: Pa = None, plastic_viscosity: Pa_s = None, rheology: table = None,
        pump_curve: table = None, pump: text = None, pump_fit: text = 'power', pump_shutoff_head: m = None,
        pump_coefficient: number = None, pump_exponent: number = None, pump_factor: number = None,
        head_ratio: number = None, efficiency_ratio: number = None, impeller_diameter: m = None, derating: text = 'hi',
        air_share: number = 0.0, curve_speed: rpm = None, pump_speed: rpm = None, speed_ratio: number = 1.0,
        speed_control: text = 'none', min_speed_ratio: number = 0.3, max_speed_ratio: number = None,
        pump_head_factor: number = 1.0, pumps_in_series: number = 1.0, pumps_in_parallel: number = 1.0,
        pump_efficiency: number = None, best_efficiency_flow: m3_per_s = None, motor_reserve: number = 0.3,
        motor_rating: W = None, suction_head: m = None, suction_loss: m = 0.0, atmospheric_pressure: Pa = 101325.0,
        altitude: m = None, vapour_pressure: Pa = None, npsh_available: m = None, npsh_required: m = None,
        event: text = None, closing_valve: text = None, closure_exponent: number = 1.0, closure_curve: table = None,
        tripped_station: text = None, pump_inertia: kg_m2 = None, stop_time: s = None, check_valve: text = 'yes',
        relief_diameter: m = None, relief_set_pressure: Pa = None, relief_type: text = 'valve', relief_at: text = None,
        air_volume: m3 = None, vessel_at: text = None, reaches: number = None, duration: s = None,
        trace_chainage: m = None, min_velocity_ratio: number = 1.1, min_paste_gradient: Pa_per_m = 1000.0,
        min_stability_ratio: number = 1.2, min_npsh_ratio: number = 1.3, max_pressure_ratio: number = 1.0,
        max_model_spread: number = 0.5, min_best_efficiency_ratio: number = 0.5,
        max_best_efficiency_ratio: number = 1.2, max_velocity: m_per_s = None, top_size: m = None,
        max_slope: number = 0.1, max_depth_ratio: number = 0.7, units: text = 'SI', tailings_coefficient: number = 3.3,
        tailings_delta: number = 0.056, tailings_j: number = 0.2, four_component_factor: number = 1.0,
        four_component_weight: number = 0.5, consistency: Pa_s_n = None, flow_index: number = None,
        kril_rho0_ratio: number = None, kril_a: number = None, kril_omega: number = None, kril_phi: number = None,
        kril_n: number = None, kril_k0: number = 0.4, kril_diffusivity: number = 0.25,
        wasp_bed_coefficient: number = 82.0, auto_factor: number = 1.0, durand_coefficient: number = 81.0,
        durand_exponent: number = 1.5, yield_factor: number = 2.6666666666666665, viscosity_factor: number = 8.0,
        medium_coefficient: number = 0.35, wilson_factor: number = 1.0, wilson_v50: m_per_s = None,
        wilson_exponent: number = None, kril_sigma: number = None, kril_sm: number = 0.6, kril_h_cr: number = None,
        kril_a_cr: number = None, kril_rho0_ratio_cr: number = None, kril_psi0: number = None, kril_m: number = None,
        kril_alpha: number = 1.0, kril_beta: number = 1.0, wasp_coefficient: number = 3.116,
        auto_deposit_factor: number = 1.0, oroskar_coefficient: number = 1.85, oroskar_eddy_fraction: number = 1.0,
        wilson_deposit_factor: number = 1.0, wilson_deposit: text = 'largest', bed_concentration: number = 0.6,
        wilson_incline: number = 0.35, measured: text = None, head: m = None, pressure: Pa = None, **synonyms: Any
    ) -> Calibration: ...

class _Risk(Protocol):
    def __call__(
        self, cases: table = None, *, model: text = None, critical_model: text = None, flow: m3_per_s = None,
        velocity: m_per_s = None, throughput: kg_per_s = None, gradient: m_per_m = None,
        pressure_gradient: Pa_per_m = None, velocity_ratio: number = None, diameter: m = None, pipe: text = None,
        length: m = None, lift: m = 0.0, angle: deg = 0.0, minor_loss_factor: number = 1.0, fitting_loss: number = 0.0,
        roughness: m = None, pipe_material: text = None, service_hours: h = 0.0, lining_thickness: m = 0.0,
        wall_thickness: m = None, pipe_modulus: Pa = None, wave_speed: m_per_s = None, pressure_rating: Pa = None,
        maker_rating: Pa = None, allowable_stress: Pa = None, sections: table = None, catalogue: table = None,
        survey: table = None, chainage_basis: text = 'along', slope_from: text = None, sump_level: m = None,
        sump_pressure: Pa = 0.0, extra_lift: m = 0.0, extra_length: m = 0.0, digging_depth: m = 0.0,
        outlet_pressure: Pa = 0.0, min_line_pressure: Pa = None, closure_time: s = None, pipe_condition: text = 'new',
        wear_allowance: m = 0.0, pump_type: text = 'centrifugal', stopped_station: text = None,
        pump_max_pressure: Pa = None, relief_pressure: Pa = None, gland_flow: m3_per_s = 0.0, water_from: m = None,
        water_to: m = None, shutdown: text = None, rested_yield_stress: Pa = None, flow_regime: text = 'full',
        friction_coefficient: number = None, friction_exponent: number = None, log_friction_a: number = None,
        log_friction_b: number = None, friction_law: text = None, drag_reduction: number = 0.0,
        drag_reducer: text = 'no', carrier: text = 'water', temperature: degC = 20.0, carrier_pressure: Pa = 101325.0,
        carrier_density: kg_per_m3 = None, carrier_viscosity: Pa_s = None, solids_density: kg_per_m3 = None,
        cv: number = None, cw: number = None, slurry_density: kg_per_m3 = None, particle_size: m = None, d85: m = None,
        p80: m = None, particle_shape: text = 'natural', grading: table = None, minerals: table = None,
        critical_velocity: m_per_s = None, fine_share: number = None, medium_share: number = None,
        coarse_share: number = None, medium_size: m = None, medium_settling_velocity: m_per_s = None,
        bed_friction: number = 0.4, yield_stress: Pa = None, plastic_viscosity: Pa_s = None, rheology: table = None,
        pump_curve: table = None, pump: text = None, pump_fit: text = 'power', pump_shutoff_head: m = None,
        pump_coefficient: number = None, pump_exponent: number = None, pump_factor: number = None,
        head_ratio: number = None, efficiency_ratio: number = None, impeller_diameter: m = None, derating: text = 'hi',
        air_share: number = 0.0, curve_speed: rpm = None, pump_speed: rpm = None, speed_ratio: number = 1.0,
        speed_control: text = 'none', min_speed_ratio: number = 0.3, max_speed_ratio: number = None,
        pump_head_factor: number = 1.0, pumps_in_series: number = 1.0, pumps_in_parallel: number = 1.0,
        pump_efficiency: number = None, best_efficiency_flow: m3_per_s = None, motor_reserve: number = 0.3,
        motor_rating: W = None, suction_head: m = None, suction_loss: m = 0.0, atmospheric_pressure: Pa = 101325.0,
        altitude: m = None, vapour_pressure: Pa = None, npsh_available: m = None, npsh_required: m = None,
        event: text = None, closing_valve: text = None, closure_exponent: number = 1.0, closure_curve: table = None,
        tripped_station: text = None, pump_inertia: kg_m2 = None, stop_time: s = None, check_valve: text = 'yes',
        relief_diameter: m = None, relief_set_pressure: Pa = None, relief_type: text = 'valve', relief_at: text = None,
        air_volume: m3 = None, vessel_at: text = None, reaches: number = None, duration: s = None,
        trace_chainage: m = None, min_velocity_ratio: number = 1.1, min_paste_gradient: Pa_per_m = 1000.0,
        min_stability_ratio: number = 1.2, min_npsh_ratio: number = 1.3, max_pressure_ratio: number = 1.0,
        max_model_spread: number = 0.5, min_best_efficiency_ratio: number = 0.5,
        max_best_efficiency_ratio: number = 1.2, max_velocity: m_per_s = None, top_size: m = None,
        max_slope: number = 0.1, max_depth_ratio: number = 0.7, units: text = 'SI', tailings_coefficient: number = 3.3,
        tailings_delta: number = 0.056, tailings_j: number = 0.2, four_component_factor: number = 1.0,
        four_component_weight: number = 0.5, consistency: Pa_s_n = None, flow_index: number = None,
        kril_rho0_ratio: number = None, kril_a: number = None, kril_omega: number = None, kril_phi: number = None,
        kril_n: number = None, kril_k0: number = 0.4, kril_diffusivity: number = 0.25,
        wasp_bed_coefficient: number = 82.0, auto_factor: number = 1.0, durand_coefficient: number = 81.0,
        durand_exponent: number = 1.5, yield_factor: number = 2.6666666666666665, viscosity_factor: number = 8.0,
        medium_coefficient: number = 0.35, wilson_factor: number = 1.0, wilson_v50: m_per_s = None,
        wilson_exponent: number = None, kril_sigma: number = None, kril_sm: number = 0.6, kril_h_cr: number = None,
        kril_a_cr: number = None, kril_rho0_ratio_cr: number = None, kril_psi0: number = None, kril_m: number = None,
        kril_alpha: number = 1.0, kril_beta: number = 1.0, wasp_coefficient: number = 3.116,
        auto_deposit_factor: number = 1.0, oroskar_coefficient: number = 1.85, oroskar_eddy_fraction: number = 1.0,
        wilson_deposit_factor: number = 1.0, wilson_deposit: text = 'largest', bed_concentration: number = 0.6,
        wilson_incline: number = 0.35, uncertainty: table = None, samples: number = 16384.0, bins: number = 20.0,
        **synonyms: Any
    ) -> RiskResult: ...

class _Optimum(Protocol):
    def __call__(
        self, cases: table = None, *, model: text = None, critical_model: text = None, flow: m3_per_s = None,
        velocity: m_per_s = None, throughput: kg_per_s = None, gradient: m_per_m = None,
        pressure_gradient: Pa_per_m = None, velocity_ratio: number = None, diameter: m = None, pipe: text = None,
        length: m = None, lift: m = 0.0, angle: deg = 0.0, minor_loss_factor: number = 1.0, fitting_loss: number = 0.0,
        roughness: m = None, pipe_material: text = None, service_hours: h = 0.0, lining_thickness: m = 0.0,
        wall_thickness: m = None, pipe_modulus: Pa = None, wave_speed: m_per_s = None, pressure_rating: Pa = None,
        maker_rating: Pa = None, allowable_stress: Pa = None, sections: table = None, catalogue: table = None,
        survey: table = None, chainage_basis: text = 'along', slope_from: text = None, sump_level: m = None,
        sump_pressure: Pa = 0.0, extra_lift: m = 0.0, extra_length: m = 0.0, digging_depth: m = 0.0,
        outlet_pressure: Pa = 0.0, min_line_pressure: Pa = None, closure_time: s = None, pipe_condition: text = 'new',
        wear_allowance: m = 0.0, pump_type: text = 'centrifugal', stopped_station: text = None,
        pump_max_pressure: Pa = None, relief_pressure: Pa = None, gland_flow: m3_per_s = 0.0, water_from: m = None,
        water_to: m = None, shutdown: text = None, rested_yield_stress: Pa = None, flow_regime: text = 'full',
        friction_coefficient: number = None, friction_exponent: number = None, log_friction_a: number = None,
        log_friction_b: number = None, friction_law: text = None, drag_reduction: number = 0.0,
        drag_reducer: text = 'no', carrier: text = 'water', temperature: degC = 20.0, carrier_pressure: Pa = 101325.0,
        carrier_density: kg_per_m3 = None, carrier_viscosity: Pa_s = None, solids_density: kg_per_m3 = None,
        cv: number = None, cw: number = None, slurry_density: kg_per_m3 = None, particle_size: m = None, d85: m = None,
        p80: m = None, particle_shape: text = 'natural', grading: table = None, minerals: table = None,
        critical_velocity: m_per_s = None, fine_share: number = None, medium_share: number = None,
        coarse_share: number = None, medium_size: m = None, medium_settling_velocity: m_per_s = None,
        bed_friction: number = 0.4, yield_stress: Pa = None, plastic_viscosity: Pa_s = None, rheology: table = None,
        pump_curve: table = None, pump: text = None, pump_fit: text = 'power', pump_shutoff_head: m = None,
        pump_coefficient: number = None, pump_exponent: number = None, pump_factor: number = None,
        head_ratio: number = None, efficiency_ratio: number = None, impeller_diameter: m = None, derating: text = 'hi',
        air_share: number = 0.0, curve_speed: rpm = None, pump_speed: rpm = None, speed_ratio: number = 1.0,
        speed_control: text = 'none', min_speed_ratio: number = 0.3, max_speed_ratio: number = None,
        pump_head_factor: number = 1.0, pumps_in_series: number = 1.0, pumps_in_parallel: number = 1.0,
        pump_efficiency: number = None, best_efficiency_flow: m3_per_s = None, motor_reserve: number = 0.3,
        motor_rating: W = None, suction_head: m = None, suction_loss: m = 0.0, atmospheric_pressure: Pa = 101325.0,
        altitude: m = None, vapour_pressure: Pa = None, npsh_available: m = None, npsh_required: m = None,
        event: text = None, closing_valve: text = None, closure_exponent: number = 1.0, closure_curve: table = None,
        tripped_station: text = None, pump_inertia: kg_m2 = None, stop_time: s = None, check_valve: text = 'yes',
        relief_diameter: m = None, relief_set_pressure: Pa = None, relief_type: text = 'valve', relief_at: text = None,
        air_volume: m3 = None, vessel_at: text = None, reaches: number = None, duration: s = None,
        trace_chainage: m = None, min_velocity_ratio: number = 1.1, min_paste_gradient: Pa_per_m = 1000.0,
        min_stability_ratio: number = 1.2, min_npsh_ratio: number = 1.3, max_pressure_ratio: number = 1.0,
        max_model_spread: number = 0.5, min_best_efficiency_ratio: number = 0.5,
        max_best_efficiency_ratio: number = 1.2, max_velocity: m_per_s = None, top_size: m = None,
        max_slope: number = 0.1, max_depth_ratio: number = 0.7, units: text = 'SI', tailings_coefficient: number = 3.3,
        tailings_delta: number = 0.056, tailings_j: number = 0.2, four_component_factor: number = 1.0,
        four_component_weight: number = 0.5, consistency: Pa_s_n = None, flow_index: number = None,
        kril_rho0_ratio: number = None, kril_a: number = None, kril_omega: number = None, kril_phi: number = None,
        kril_n: number = None, kril_k0: number = 0.4, kril_diffusivity: number = 0.25,
        wasp_bed_coefficient: number = 82.0, auto_factor: number = 1.0, durand_coefficient: number = 81.0,
        durand_exponent: number = 1.5, yield_factor: number = 2.6666666666666665, viscosity_factor: number = 8.0,
        medium_coefficient: number = 0.35, wilson_factor: number = 1.0, wilson_v50: m_per_s = None,
        wilson_exponent: number = None, kril_sigma: number = None, kril_sm: number = 0.6, kril_h_cr: number = None,
        kril_a_cr: number = None, kril_rho0_ratio_cr: number = None, kril_psi0: number = None, kril_m: number = None,
        kril_alpha: number = 1.0, kril_beta: number = 1.0, wasp_coefficient: number = 3.116,
        auto_deposit_factor: number = 1.0, oroskar_coefficient: number = 1.85, oroskar_eddy_fraction: number = 1.0,
        wilson_deposit_factor: number = 1.0, wilson_deposit: text = 'largest', bed_concentration: number = 0.6,
        wilson_incline: number = 0.35, running_hours: h = None, interest: number = None, life: year = None,
        energy_price: per_kWh = None, drive_efficiency: number = 1.0, water_price: per_m3 = None,
        pump_price: per_kW = None, agent_price: per_kg = None, pipe_price: per_m = None, wall_price: per_kg = None,
        pipe_life: year = None, wear_rate: mm_per_year = None, agent_dose: kg_per_m3 = None,
        wear_velocity: m_per_s = None, wear_cv: number = None, wear_exponent: number = 2.5,
        concentrations: table = None, accept: text = 'PASS', max_blockage_probability: number = None,
        uncertainty: table = None, samples: number = 16384.0, **synonyms: Any
    ) -> Result: ...

class _Envelope(Protocol):
    def __call__(
        self, cases: table = None, *, model: text = None, critical_model: text = None, flow: m3_per_s = None,
        velocity: m_per_s = None, throughput: kg_per_s = None, gradient: m_per_m = None,
        pressure_gradient: Pa_per_m = None, velocity_ratio: number = None, diameter: m = None, pipe: text = None,
        length: m = None, lift: m = 0.0, angle: deg = 0.0, minor_loss_factor: number = 1.0, fitting_loss: number = 0.0,
        roughness: m = None, pipe_material: text = None, service_hours: h = 0.0, lining_thickness: m = 0.0,
        wall_thickness: m = None, pipe_modulus: Pa = None, wave_speed: m_per_s = None, pressure_rating: Pa = None,
        maker_rating: Pa = None, allowable_stress: Pa = None, sections: table = None, catalogue: table = None,
        survey: table = None, chainage_basis: text = 'along', slope_from: text = None, sump_level: m = None,
        sump_pressure: Pa = 0.0, extra_lift: m = 0.0, extra_length: m = 0.0, digging_depth: m = 0.0,
        outlet_pressure: Pa = 0.0, min_line_pressure: Pa = None, closure_time: s = None, pipe_condition: text = 'new',
        wear_allowance: m = 0.0, pump_type: text = 'centrifugal', stopped_station: text = None,
        pump_max_pressure: Pa = None, relief_pressure: Pa = None, gland_flow: m3_per_s = 0.0, water_from: m = None,
        water_to: m = None, shutdown: text = None, rested_yield_stress: Pa = None, flow_regime: text = 'full',
        friction_coefficient: number = None, friction_exponent: number = None, log_friction_a: number = None,
        log_friction_b: number = None, friction_law: text = None, drag_reduction: number = 0.0,
        drag_reducer: text = 'no', carrier: text = 'water', temperature: degC = 20.0, carrier_pressure: Pa = 101325.0,
        carrier_density: kg_per_m3 = None, carrier_viscosity: Pa_s = None, solids_density: kg_per_m3 = None,
        cv: number = None, cw: number = None, slurry_density: kg_per_m3 = None, particle_size: m = None, d85: m = None,
        p80: m = None, particle_shape: text = 'natural', grading: table = None, minerals: table = None,
        critical_velocity: m_per_s = None, fine_share: number = None, medium_share: number = None,
        coarse_share: number = None, medium_size: m = None, medium_settling_velocity: m_per_s = None,
        bed_friction: number = 0.4, yield_stress: Pa = None, plastic_viscosity: Pa_s = None, rheology: table = None,
        pump_curve: table = None, pump: text = None, pump_fit: text = 'power', pump_shutoff_head: m = None,
        pump_coefficient: number = None, pump_exponent: number = None, pump_factor: number = None,
        head_ratio: number = None, efficiency_ratio: number = None, impeller_diameter: m = None, derating: text = 'hi',
        air_share: number = 0.0, curve_speed: rpm = None, pump_speed: rpm = None, speed_ratio: number = 1.0,
        speed_control: text = 'none', min_speed_ratio: number = 0.3, max_speed_ratio: number = None,
        pump_head_factor: number = 1.0, pumps_in_series: number = 1.0, pumps_in_parallel: number = 1.0,
        pump_efficiency: number = None, best_efficiency_flow: m3_per_s = None, motor_reserve: number = 0.3,
        motor_rating: W = None, suction_head: m = None, suction_loss: m = 0.0, atmospheric_pressure: Pa = 101325.0,
        altitude: m = None, vapour_pressure: Pa = None, npsh_available: m = None, npsh_required: m = None,
        event: text = None, closing_valve: text = None, closure_exponent: number = 1.0, closure_curve: table = None,
        tripped_station: text = None, pump_inertia: kg_m2 = None, stop_time: s = None, check_valve: text = 'yes',
        relief_diameter: m = None, relief_set_pressure: Pa = None, relief_type: text = 'valve', relief_at: text = None,
        air_volume: m3 = None, vessel_at: text = None, reaches: number = None, duration: s = None,
        trace_chainage: m = None, min_velocity_ratio: number = 1.1, min_paste_gradient: Pa_per_m = 1000.0,
        min_stability_ratio: number = 1.2, min_npsh_ratio: number = 1.3, max_pressure_ratio: number = 1.0,
        max_model_spread: number = 0.5, min_best_efficiency_ratio: number = 0.5,
        max_best_efficiency_ratio: number = 1.2, max_velocity: m_per_s = None, top_size: m = None,
        max_slope: number = 0.1, max_depth_ratio: number = 0.7, units: text = 'SI', tailings_coefficient: number = 3.3,
        tailings_delta: number = 0.056, tailings_j: number = 0.2, four_component_factor: number = 1.0,
        four_component_weight: number = 0.5, consistency: Pa_s_n = None, flow_index: number = None,
        kril_rho0_ratio: number = None, kril_a: number = None, kril_omega: number = None, kril_phi: number = None,
        kril_n: number = None, kril_k0: number = 0.4, kril_diffusivity: number = 0.25,
        wasp_bed_coefficient: number = 82.0, auto_factor: number = 1.0, durand_coefficient: number = 81.0,
        durand_exponent: number = 1.5, yield_factor: number = 2.6666666666666665, viscosity_factor: number = 8.0,
        medium_coefficient: number = 0.35, wilson_factor: number = 1.0, wilson_v50: m_per_s = None,
        wilson_exponent: number = None, kril_sigma: number = None, kril_sm: number = 0.6, kril_h_cr: number = None,
        kril_a_cr: number = None, kril_rho0_ratio_cr: number = None, kril_psi0: number = None, kril_m: number = None,
        kril_alpha: number = 1.0, kril_beta: number = 1.0, wasp_coefficient: number = 3.116,
        auto_deposit_factor: number = 1.0, oroskar_coefficient: number = 1.85, oroskar_eddy_fraction: number = 1.0,
        wilson_deposit_factor: number = 1.0, wilson_deposit: text = 'largest', bed_concentration: number = 0.6,
        wilson_incline: number = 0.35, ranges: table = None, accept: text = 'PASS', **synonyms: Any
    ) -> Result: ...

class _Network(Protocol):
    def __call__(
        self, cases: table = None, *, model: text = None, critical_model: text = None, flow: m3_per_s = None,
        velocity: m_per_s = None, throughput: kg_per_s = None, gradient: m_per_m = None,
        pressure_gradient: Pa_per_m = None, velocity_ratio: number = None, diameter: m = None, pipe: text = None,
        length: m = None, lift: m = 0.0, angle: deg = 0.0, minor_loss_factor: number = 1.0, fitting_loss: number = 0.0,
        roughness: m = None, pipe_material: text = None, service_hours: h = 0.0, lining_thickness: m = 0.0,
        wall_thickness: m = None, pipe_modulus: Pa = None, wave_speed: m_per_s = None, pressure_rating: Pa = None,
        maker_rating: Pa = None, allowable_stress: Pa = None, sections: table = None, catalogue: table = None,
        survey: table = None, chainage_basis: text = 'along', slope_from: text = None, sump_level: m = None,
        sump_pressure: Pa = 0.0, extra_lift: m = 0.0, extra_length: m = 0.0, digging_depth: m = 0.0,
        outlet_pressure: Pa = 0.0, min_line_pressure: Pa = None, closure_time: s = None, pipe_condition: text = 'new',
        wear_allowance: m = 0.0, pump_type: text = 'centrifugal', stopped_station: text = None,
        pump_max_pressure: Pa = None, relief_pressure: Pa = None, gland_flow: m3_per_s = 0.0, water_from: m = None,
        water_to: m = None, shutdown: text = None, rested_yield_stress: Pa = None, flow_regime: text = 'full',
        friction_coefficient: number = None, friction_exponent: number = None, log_friction_a: number = None,
        log_friction_b: number = None, friction_law: text = None, drag_reduction: number = 0.0,
        drag_reducer: text = 'no', carrier: text = 'water', temperature: degC = 20.0, carrier_pressure: Pa = 101325.0,
        carrier_density: kg_per_m3 = None, carrier_viscosity: Pa_s = None, solids_density: kg_per_m3 = None,
        cv: number = None, cw: number = None, slurry_density: kg_per_m3 = None, particle_size: m = None, d85: m = None,
        p80: m = None, particle_shape: text = 'natural', grading: table = None, minerals: table = None,
        critical_velocity: m_per_s = None, fine_share: number = None, medium_share: number = None,
        coarse_share: number = None, medium_size: m = None, medium_settling_velocity: m_per_s = None,
        bed_friction: number = 0.4, yield_stress: Pa = None, plastic_viscosity: Pa_s = None, rheology: table = None,
        pump_curve: table = None, pump: text = None, pump_fit: text = 'power', pump_shutoff_head: m = None,
        pump_coefficient: number = None, pump_exponent: number = None, pump_factor: number = None,
        head_ratio: number = None, efficiency_ratio: number = None, impeller_diameter: m = None, derating: text = 'hi',
        air_share: number = 0.0, curve_speed: rpm = None, pump_speed: rpm = None, speed_ratio: number = 1.0,
        speed_control: text = 'none', min_speed_ratio: number = 0.3, max_speed_ratio: number = None,
        pump_head_factor: number = 1.0, pumps_in_series: number = 1.0, pumps_in_parallel: number = 1.0,
        pump_efficiency: number = None, best_efficiency_flow: m3_per_s = None, motor_reserve: number = 0.3,
        motor_rating: W = None, suction_head: m = None, suction_loss: m = 0.0, atmospheric_pressure: Pa = 101325.0,
        altitude: m = None, vapour_pressure: Pa = None, npsh_available: m = None, npsh_required: m = None,
        event: text = None, closing_valve: text = None, closure_exponent: number = 1.0, closure_curve: table = None,
        tripped_station: text = None, pump_inertia: kg_m2 = None, stop_time: s = None, check_valve: text = 'yes',
        relief_diameter: m = None, relief_set_pressure: Pa = None, relief_type: text = 'valve', relief_at: text = None,
        air_volume: m3 = None, vessel_at: text = None, reaches: number = None, duration: s = None,
        trace_chainage: m = None, min_velocity_ratio: number = 1.1, min_paste_gradient: Pa_per_m = 1000.0,
        min_stability_ratio: number = 1.2, min_npsh_ratio: number = 1.3, max_pressure_ratio: number = 1.0,
        max_model_spread: number = 0.5, min_best_efficiency_ratio: number = 0.5,
        max_best_efficiency_ratio: number = 1.2, max_velocity: m_per_s = None, top_size: m = None,
        max_slope: number = 0.1, max_depth_ratio: number = 0.7, units: text = 'SI', tailings_coefficient: number = 3.3,
        tailings_delta: number = 0.056, tailings_j: number = 0.2, four_component_factor: number = 1.0,
        four_component_weight: number = 0.5, consistency: Pa_s_n = None, flow_index: number = None,
        kril_rho0_ratio: number = None, kril_a: number = None, kril_omega: number = None, kril_phi: number = None,
        kril_n: number = None, kril_k0: number = 0.4, kril_diffusivity: number = 0.25,
        wasp_bed_coefficient: number = 82.0, auto_factor: number = 1.0, durand_coefficient: number = 81.0,
        durand_exponent: number = 1.5, yield_factor: number = 2.6666666666666665, viscosity_factor: number = 8.0,
        medium_coefficient: number = 0.35, wilson_factor: number = 1.0, wilson_v50: m_per_s = None,
        wilson_exponent: number = None, kril_sigma: number = None, kril_sm: number = 0.6, kril_h_cr: number = None,
        kril_a_cr: number = None, kril_rho0_ratio_cr: number = None, kril_psi0: number = None, kril_m: number = None,
        kril_alpha: number = 1.0, kril_beta: number = 1.0, wasp_coefficient: number = 3.116,
        auto_deposit_factor: number = 1.0, oroskar_coefficient: number = 1.85, oroskar_eddy_fraction: number = 1.0,
        wilson_deposit_factor: number = 1.0, wilson_deposit: text = 'largest', bed_concentration: number = 0.6,
        wilson_incline: number = 0.35, branches: table = None, open_outlets: text = None, **synonyms: Any
    ) -> Result: ...

class _Transient(Protocol):
    def __call__(
        self, cases: table = None, *, model: text = None, critical_model: text = None, flow: m3_per_s = None,
        velocity: m_per_s = None, throughput: kg_per_s = None, gradient: m_per_m = None,
        pressure_gradient: Pa_per_m = None, velocity_ratio: number = None, diameter: m = None, pipe: text = None,
        length: m = None, lift: m = 0.0, angle: deg = 0.0, minor_loss_factor: number = 1.0, fitting_loss: number = 0.0,
        roughness: m = None, pipe_material: text = None, service_hours: h = 0.0, lining_thickness: m = 0.0,
        wall_thickness: m = None, pipe_modulus: Pa = None, wave_speed: m_per_s = None, pressure_rating: Pa = None,
        maker_rating: Pa = None, allowable_stress: Pa = None, sections: table = None, catalogue: table = None,
        survey: table = None, chainage_basis: text = 'along', slope_from: text = None, sump_level: m = None,
        sump_pressure: Pa = 0.0, extra_lift: m = 0.0, extra_length: m = 0.0, digging_depth: m = 0.0,
        outlet_pressure: Pa = 0.0, min_line_pressure: Pa = None, closure_time: s = None, pipe_condition: text = 'new',
        wear_allowance: m = 0.0, pump_type: text = 'centrifugal', stopped_station: text = None,
        pump_max_pressure: Pa = None, relief_pressure: Pa = None, gland_flow: m3_per_s = 0.0, water_from: m = None,
        water_to: m = None, shutdown: text = None, rested_yield_stress: Pa = None, flow_regime: text = 'full',
        friction_coefficient: number = None, friction_exponent: number = None, log_friction_a: number = None,
        log_friction_b: number = None, friction_law: text = None, drag_reduction: number = 0.0,
        drag_reducer: text = 'no', carrier: text = 'water', temperature: degC = 20.0, carrier_pressure: Pa = 101325.0,
        carrier_density: kg_per_m3 = None, carrier_viscosity: Pa_s = None, solids_density: kg_per_m3 = None,
        cv: number = None, cw: number = None, slurry_density: kg_per_m3 = None, particle_size: m = None, d85: m = None,
        p80: m = None, particle_shape: text = 'natural', grading: table = None, minerals: table = None,
        critical_velocity: m_per_s = None, fine_share: number = None, medium_share: number = None,
        coarse_share: number = None, medium_size: m = None, medium_settling_velocity: m_per_s = None,
        bed_friction: number = 0.4, yield_stress: Pa = None, plastic_viscosity: Pa_s = None, rheology: table = None,
        pump_curve: table = None, pump: text = None, pump_fit: text = 'power', pump_shutoff_head: m = None,
        pump_coefficient: number = None, pump_exponent: number = None, pump_factor: number = None,
        head_ratio: number = None, efficiency_ratio: number = None, impeller_diameter: m = None, derating: text = 'hi',
        air_share: number = 0.0, curve_speed: rpm = None, pump_speed: rpm = None, speed_ratio: number = 1.0,
        speed_control: text = 'none', min_speed_ratio: number = 0.3, max_speed_ratio: number = None,
        pump_head_factor: number = 1.0, pumps_in_series: number = 1.0, pumps_in_parallel: number = 1.0,
        pump_efficiency: number = None, best_efficiency_flow: m3_per_s = None, motor_reserve: number = 0.3,
        motor_rating: W = None, suction_head: m = None, suction_loss: m = 0.0, atmospheric_pressure: Pa = 101325.0,
        altitude: m = None, vapour_pressure: Pa = None, npsh_available: m = None, npsh_required: m = None,
        event: text = None, closing_valve: text = None, closure_exponent: number = 1.0, closure_curve: table = None,
        tripped_station: text = None, pump_inertia: kg_m2 = None, stop_time: s = None, check_valve: text = 'yes',
        relief_diameter: m = None, relief_set_pressure: Pa = None, relief_type: text = 'valve', relief_at: text = None,
        air_volume: m3 = None, vessel_at: text = None, reaches: number = None, duration: s = None,
        trace_chainage: m = None, min_velocity_ratio: number = 1.1, min_paste_gradient: Pa_per_m = 1000.0,
        min_stability_ratio: number = 1.2, min_npsh_ratio: number = 1.3, max_pressure_ratio: number = 1.0,
        max_model_spread: number = 0.5, min_best_efficiency_ratio: number = 0.5,
        max_best_efficiency_ratio: number = 1.2, max_velocity: m_per_s = None, top_size: m = None,
        max_slope: number = 0.1, max_depth_ratio: number = 0.7, units: text = 'SI', tailings_coefficient: number = 3.3,
        tailings_delta: number = 0.056, tailings_j: number = 0.2, four_component_factor: number = 1.0,
        four_component_weight: number = 0.5, consistency: Pa_s_n = None, flow_index: number = None,
        kril_rho0_ratio: number = None, kril_a: number = None, kril_omega: number = None, kril_phi: number = None,
        kril_n: number = None, kril_k0: number = 0.4, kril_diffusivity: number = 0.25,
        wasp_bed_coefficient: number = 82.0, auto_factor: number = 1.0, durand_coefficient: number = 81.0,
        durand_exponent: number = 1.5, yield_factor: number = 2.6666666666666665, viscosity_factor: number = 8.0,
        medium_coefficient: number = 0.35, wilson_factor: number = 1.0, wilson_v50: m_per_s = None,
        wilson_exponent: number = None, kril_sigma: number = None, kril_sm: number = 0.6, kril_h_cr: number = None,
        kril_a_cr: number = None, kril_rho0_ratio_cr: number = None, kril_psi0: number = None, kril_m: number = None,
        kril_alpha: number = 1.0, kril_beta: number = 1.0, wasp_coefficient: number = 3.116,
        auto_deposit_factor: number = 1.0, oroskar_coefficient: number = 1.85, oroskar_eddy_fraction: number = 1.0,
        wilson_deposit_factor: number = 1.0, wilson_deposit: text = 'largest', bed_concentration: number = 0.6,
        wilson_incline: number = 0.35, branches: table = None, **synonyms: Any
    ) -> Result: ...

class _Friction(Protocol):
    def __call__(
        self, cases: table = None, *, re: number = None, relative_roughness: number = 0.0, method: text = None,
        a: number = None, b: number = None, **synonyms: Any
    ) -> Result: ...

operating_point: _OperatingPoint
"""Where pump and line balance, as HT_OPPOINT; `.plot()` draws their curves."""
pipe_diameter: _OperatingPoint
"""The bore for a flow, as HT_DIAMETER."""
hydraulic_gradient: _OperatingPoint
"""The friction loss at a flow, as HT_GRADIENT."""
system_head: _OperatingPoint
"""What the line demands at a flow, as HT_HEAD; `.plot()` draws the system curve."""
critical_velocity: _OperatingPoint
"""The deposition or transition velocity, as HT_VCRIT."""
slurry_properties: _OperatingPoint
"""Mixture properties and mass balance, as HT_SLURRY."""
pressure_profile: _OperatingPoint
"""Pressure along a line, as HT_PROFILE; `.table()` gives the stations, and `.plot()` draws them."""
design_check: _OperatingPoint
"""The sign-off checks, as HT_CHECK; `.table()` gives them one by one."""
booster_stations: _OperatingPoint
"""Where boosters go for a pressure rating, as HT_BOOSTERS; `.table()` gives the stations."""
calibrate: _Calibrate
"""Fit constants to readings, as HT_CALIBRATE. Each entry of the arrays, or row of `cases`, is one reading."""
risk: _Risk
"""The chance that a line blocks, as HT_RISK. `uncertainty` is a table, or what `calibrate` returned."""
optimum: _Optimum
"""The cheapest design that passes, as HT_OPTIMUM; `.table()` ranks the candidates."""
envelope: _Envelope
"""The checks over every case, as HT_ENVELOPE; `.table()` is cases against checks, and `.governing` the worst."""
network: _Network
"""How the flow divides among `branches`, as HT_NETWORK; `.table()` gives a row for each."""
transient: _Transient
"""Water hammer after an `event`, as HT_TRANSIENT; `.envelope` and `.trace` are its tables, for `.plot()`."""
friction: _Friction
"""`friction_factor` with a status; the keywords are its arguments."""
