import type { Catalogue } from './template.ts';

/** Alerts, ramps and webhooks. */
export const ALERTS: Catalogue = {
  // Alerts
  'Over the last {0} measured weeks': 'Nas últimas {0} semanas medidas',
  '{0:phrase}, the errors were {1} times as large as in the backtest, for the same forecast range.':
    '{0}, os erros foram {1} vezes os do teste retroativo, para a mesma faixa de previsão.',
  '{0:phrase}, the errors were far larger than in the backtest, for the same forecast range.':
    '{0}, os erros foram muito maiores que no teste retroativo, para a mesma faixa de previsão.',
  '{0:phrase}, {1}% of measurements fell in the 80% range, against {2}% in the backtest.':
    '{0}, {1}% das medições caíram na faixa de 80%, contra {2}% no teste retroativo.',
  '{0:phrase} failed for {1:text}': '{0} falhou para {1}',
  'The check for ramps failed for {0:text}': 'A verificação de rampas falhou para {0}',
  'No new measurements have come for {0:text}': 'Não chegaram novas medições de {0}',
  '{0} farms ({1}).': '{0} parques ({1}).',
  'For {0}: {1:text}': 'Para {0}: {1}',
  'The generation stops at {0}.': 'A geração só vai até {0}.',
  'The sync of open data failed.': 'A sincronização dos dados abertos falhou.',
  'The sync of open data failed in part.': 'A sincronização dos dados abertos falhou em parte.',
  '{0} has a {1}% chance of rising by {2} or more from {3}, within {4} minutes: by {5}.':
    '{0} tem {1}% de chance de subir {2} ou mais a partir de {3}, nos próximos {4} minutos: até {5}.',
  '{0} has a {1}% chance of rising by {2} or more from {3}, in {4} minutes: by {5}.':
    '{0} tem {1}% de chance de subir {2} ou mais a partir de {3}, em {4} minutos: até {5}.',
  '{0} has a {1}% chance of falling by {2} or more from {3}, within {4} minutes: by {5}.':
    '{0} tem {1}% de chance de cair {2} ou mais a partir de {3}, nos próximos {4} minutos: até {5}.',
  '{0} has a {1}% chance of falling by {2} or more from {3}, in {4} minutes: by {5}.':
    '{0} tem {1}% de chance de cair {2} ou mais a partir de {3}, em {4} minutos: até {5}.',
  '{0} (simulated) has a {1}% chance of rising by {2} or more from {3}, within {4} minutes: by {5}.':
    '{0} (simulado) tem {1}% de chance de subir {2} ou mais a partir de {3}, nos próximos {4} minutos: até {5}.',
  '{0} (simulated) has a {1}% chance of rising by {2} or more from {3}, in {4} minutes: by {5}.':
    '{0} (simulado) tem {1}% de chance de subir {2} ou mais a partir de {3}, em {4} minutos: até {5}.',
  '{0} (simulated) has a {1}% chance of falling by {2} or more from {3}, within {4} minutes: by {5}.':
    '{0} (simulado) tem {1}% de chance de cair {2} ou mais a partir de {3}, nos próximos {4} minutos: até {5}.',
  '{0} (simulated) has a {1}% chance of falling by {2} or more from {3}, in {4} minutes: by {5}.':
    '{0} (simulado) tem {1}% de chance de cair {2} ou mais a partir de {3}, em {4} minutos: até {5}.',
  'The generation has been stuck or impossible since {0}.':
    'A geração está travada ou com valores impossíveis desde {0}.',
  'The rule {0} of {1} cannot warn of ramps.': 'A regra {0} de {1} não consegue avisar sobre rampas.',
  'false alarm': 'alarme falso',

  // Ramps
  "Give a ramp's size as a share of the capacity or in MW, not both.":
    'Informe o tamanho da rampa como fração da capacidade ou em MW, não ambos.',
  "A ramp's size in MW must be above 0, not {0}.":
    'O tamanho de uma rampa em MW deve ser maior que 0, não {0}.',
  "A ramp's size as a share of the capacity must be above 0 and at most 1, such as 0.2 for 20%, not {0}.":
    'O tamanho de uma rampa como fração da capacidade deve ser maior que 0 e no máximo 1, como 0.2 para 20%, não {0}.',
  "The number of steps in a ramp's time": 'O número de passos na duração de uma rampa',
  "A ramp's time must be a multiple of the series' step of {0} minutes, not {1}.":
    'A duração de uma rampa deve ser um múltiplo do passo da série, de {0} {0|minuto|minutos}, não {1}.',
  'A chance must be above 0 and below 1, such as 0.3 for 30%, not {0}.':
    'Uma chance deve ser maior que 0 e menor que 1, como 0.3 para 30%, não {0}.',
  'The capacity is not known.': 'A capacidade não é conhecida.',
  "Give it, or give the ramp's size in MW.": 'Informe-a, ou informe o tamanho da rampa em MW.',
  '{0} has no capacity.': '{0} não tem capacidade cadastrada.',
  "Give it one, or give the ramp's size in MW.": 'Cadastre uma, ou informe o tamanho da rampa em MW.',
  'The farms have no measured time in common.': 'Os parques não têm nenhum horário medido em comum.',
  "The farms' intervals do not line up, so they have no sum.":
    'Os intervalos dos parques não se alinham, então não podem ser somados.',
  'Training for the chances of a ramp': 'O treinamento das chances de rampa',
  'A forecast of ramps': 'Uma previsão de rampas',
  'Ramps {0:phrase} of this size are rare: the training values have {1}.':
    'Rampas de {0} desse tamanho são raras: há {1} nos valores de treinamento.',
  'Their chance is rough.': 'A chance delas é aproximada.',
  '{0:phrase} needs steps of an hour or less, not of a {1:phrase}.':
    '{0} precisa de passos de uma hora ou menos, não de {1}.',
  'A catalogue needs steps of an hour or less, not of a {0:phrase}.':
    'Um catálogo precisa de passos de uma hora ou menos, não de {0}.',
  'Warnings of ramps need steps of an hour or less, not of a {0:phrase}.':
    'Os avisos de rampa precisam de passos de uma hora ou menos, não de {0}.',
  'A direction has no ramps.': 'Uma direção não tem rampas.',
  'Ramps are measured from the last value, so they take no days known.':
    'As rampas são medidas a partir do último valor, então não aceitam dias conhecidos.',
  'Give either a farmId or a group.': 'Informe farmId ou group, apenas um deles.',
  'The regime identifier tunes itself, so it takes no definition.':
    'O identificador de regimes se ajusta sozinho, então não aceita uma definição.',
  '`from` must be before the end of the period, {0}.': '`from` deve ser anterior ao fim do período, {0}.',
  'A catalogue reads at most {0} values, and this one has {1}.':
    'Um catálogo lê no máximo {0} valores, e este tem {1}.',
  'Shorten the period.': 'Encurte o período.',
  '{0} has {1:phrase}.': '{0} está {1}.',
  'The group has {0:phrase}.': 'O grupo está {0}.',
  'It has {0:phrase}.': 'Está {0}.',
  'no generation in steps of an hour or less in this period':
    'sem geração em passos de uma hora ou menos neste período',
  '{0} has no generation in steps of an hour or less.': '{0} não tem geração em passos de uma hora ou menos.',
  "A farm's generation cannot be its own neighbour.":
    'A geração de um parque não pode ser vizinha de si mesma.',
  'A ramp of that size cannot happen at {0}, which has {1} MW.':
    'Uma rampa desse tamanho não pode ocorrer em {0}, que tem {1} MW.',
  "The ramp's time is {0} steps, and the backtest has only {1}.":
    'A duração da rampa é de {0} passos, e o teste retroativo tem apenas {1}.',
  'ramp model': 'modelo de rampa',
  'ramp rule': 'regra de rampa',
  'rule of this farm': 'regra deste parque',
  'The number of chances': 'O número de chances',
  "A rule's name": 'O nome de uma regra',
  "The number of a farm's rules": 'O número de regras de um parque',

  // Webhooks
  'It answered with the status {0}.': 'Respondeu com o status {0}.',
  'It did not answer within {0} seconds.': 'Não respondeu em {0} segundos.',
  'It could not be reached: {0:text}.': 'Não foi possível conectar: {0}.',
  "A webhook's address must start with http:// or https://, have no user name or password, and be at most {0} characters.":
    'O endereço de um webhook deve começar com http:// ou https://, não ter usuário nem senha e ter no máximo {0} caracteres.',
  "A webhook's name": 'O nome de um webhook',
  'With an empty list of kinds or changes, the webhook would get nothing.':
    'Com uma lista vazia de tipos ou de mudanças, o webhook não receberia nada.',
  'The webhook is turned off.': 'O webhook está desativado.',
  'Turn it on to test it.': 'Ative-o para testá-lo.',
};
