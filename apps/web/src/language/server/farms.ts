import type { Catalogue } from './template.ts';

/** Farms, exports, and the checks that all requests share. */
export const FARMS: Catalogue = {
  // Checks
  '{0:text} must be a whole number from {1} to {2}, not {3}.':
    '{0} deve ser um número inteiro de {1} a {2}, não {3}.',
  '{0:text} must be 1 to {1} characters on one line, not {2}.':
    '{0} deve ter de 1 a {1} caracteres em uma só linha, não {2}.',
  'There is no {0:phrase} with the id {1}.': 'Não existe {0} com o id {1}.',
  'There is no series with the id {0}.': 'Não existe série com o id {0}.',
  'There is already a {0:phrase} named {1}.': 'Já existe {0} com o nome {1}.',
  '{0} in `{1}` is not an id.': '{0} em `{1}` não é um id.',
  '`{0}` holds a NUL character.': '`{0}` contém um caractere NUL.',
  '{0} is not a cursor of this list.': '{0} não é um cursor desta lista.',
  'There is no such route.': 'Essa rota não existe.',
  'Something went wrong on the server.': 'Algo deu errado no servidor.',
  'Its log has the details.': 'Os detalhes estão no log dele.',
  'The body is over the limit of {0} bytes.': 'O corpo da requisição passa do limite de {0} bytes.',
  'Bad request: {0:text}': 'Requisição inválida: {0}',
  'Bad query parameters.': 'Parâmetros de consulta inválidos.',
  'expected an id': 'esperava-se um id',
  'expected text without NUL': 'esperava-se um texto sem NUL',
  'A subscription needs a WebSocket to this address, with the protocol graphql-transport-ws.':
    'Uma assinatura exige um WebSocket para este endereço, com o protocolo graphql-transport-ws.',
  'A WebSocket takes one subscription at a time.': 'Um WebSocket aceita uma assinatura por vez.',
  'Send queries and mutations over HTTP.': 'Envie consultas e mutações por HTTP.',
  'A WebSocket can have at most {0} subscriptions.': 'Um WebSocket pode ter no máximo {0} assinaturas.',

  // Farms and series
  "A farm's name": 'O nome de um parque',
  "A portfolio's name": 'O nome de um portfólio',
  'The subsystem': 'O subsistema',
  'The state': 'O estado',
  'Simulated generation': 'Geração simulada',
  'Simulated fleet': 'Frota simulada',
  'The {0} must be from -{1} to {2} degrees, not {3}.': 'A {0} deve estar entre -{1} e {2} graus, não {3}.',
  'The number of capacities': 'O número de capacidades',
  '{0} is not a date such as 2024-04-27.': '{0} não é uma data como 2024-04-27.',
  '{0} has a dated capacity history.': '{0} tem um histórico de capacidade com datas.',
  'Change that (capacityHistory), or empty it first.':
    'Altere esse histórico (capacityHistory), ou esvazie-o antes.',
  'A report can have {0} intervals, not {1}.': 'Um relatório pode ter {0} intervalos, não {1}.',
  'Narrow it with `from` and `to`.': 'Restrinja-o com `from` e `to`.',
  'wind speed': 'velocidade do vento',
  "{0} is in {1:name}, so it cannot be a farm's {2:phrase}.":
    '{0} está em {1}, então não pode ser a {2} de um parque.',
  'series of this farm': 'série deste parque',
  '{0} can be only one of generation, curtailment flags, reference and wind speed.':
    '{0} só pode ter um papel: geração, indicadores de restrição, referência ou velocidade do vento.',
  "A farm's days and weeks rest on its time zone, so it is fixed while the farm has values.":
    'Os dias e as semanas de um parque dependem do fuso horário, que por isso não muda enquanto o parque tiver valores.',
  'Undo its imports first.': 'Desfaça antes as importações dele.',
  '{0} is not a wind speed.': '{0} não é uma velocidade do vento.',
  '`minCoverage` must be from 0 to 1, not {0}.': '`minCoverage` deve estar entre 0 e 1, não {0}.',
  'The number of sectors': 'O número de setores',

  // Exports
  'Daily forecasts are chosen by their farms and `asOf`, not by `id` or `runId`.':
    'As previsões diárias são escolhidas pelos parques e por `asOf`, não por `id` ou `runId`.',
  'A total is chosen by its farms and `asOf`, not by `id` or `runId`.':
    'Um total é escolhido pelos parques e por `asOf`, não por `id` ou `runId`.',
  'These farms have no `dessem` code, bus and submarket: {0}.':
    '{0|Este parque não tem|Estes parques não têm} código, barra e submercado em `dessem`: {0}.',
  'No farm of that choice has a `dessem` code, bus and submarket.':
    'Nenhum parque dessa seleção tem código, barra e submercado em `dessem`.',
  'Set them with updateFarm.': 'Defina-os com updateFarm.',
  'These farms have no daily forecast: {0}.':
    '{0|Este parque não tem|Estes parques não têm} previsão diária: {0}.',
  "These farms' latest daily forecasts do not cover {0} to {1}: {2}.":
    'A previsão diária mais recente {2|deste parque|destes parques} não cobre o período de {0} a {1}: {2}.',
  'That version has no network at {0}.': 'Essa versão não tem uma rede em {0}.',
  'Nothing in {0} matches that choice.': 'Nada em {0} corresponde a essa seleção.',
  'An export can have {0} lines, and this would have {1}.':
    'Uma exportação pode ter {0} linhas, e esta teria {1}.',
  'Choose fewer farms.': 'Escolha menos parques.',
  'A submarket is one of {0}, not {1}.': 'O submercado deve ser um destes: {0}; não {1}.',
  "A plant's code in DESSEM": 'O código de uma usina no DESSEM',
  'A bus': 'Uma barra',
  '{0} and {1} both have the code {2}.': '{0} e {1} têm o mesmo código, {2}.',
};
